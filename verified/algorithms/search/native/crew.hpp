// The threads of one search, which share out independent pieces of work.
//
// A search hands out work every few milliseconds, and starting or waking a thread can take as long, above all
// on a virtual machine. So the threads last as long as the search, and stay awake through a short pause.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace schedproof {

class Crew {
  public:
    using Body = std::function<void(int)>;

    // The caller's thread is one of the `threads`. The others start when there is work for them.
    explicit Crew(int threads) : most_helpers_(threads - 1) {}
    ~Crew();

    // Runs `body(index)` for each index below `count`. If one throws, so does this, once none is running.
    void run_all(int count, const Body& body);

  private:
    void hire(int helpers);
    void help();
    void work();
    template <class Condition>
    void wait_until(Condition condition);

    int most_helpers_;
    std::vector<std::thread> helpers_;

    // These change only under the mutex. The atomic ones are also watched without it.
    std::mutex mutex_;
    std::condition_variable changed_;
    const Body* body_ = nullptr;
    int count_ = 0;
    std::atomic<int> arrived_ = 0, unclaimed_ = 0, unfinished_ = 0;
    std::atomic<bool> dismissed_ = false;
    std::exception_ptr failure_;
};

// Without a crew, the caller's thread does it all.
void for_each_index(Crew* crew, int count, const Crew::Body& body);

}  // namespace schedproof

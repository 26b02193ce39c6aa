// "A tree of places" and "A queue of sets" in docs/certificate.md.
#pragma once

#include <deque>
#include <unordered_set>

#include "problem.hpp"

namespace checker {

// One case, and the rules `assign` and `next` on it.
template <class Int>
class PlaceCase {
  public:
    PlaceCase(const Problem<Int>& problem, bool mirrored)
        : problem_(problem),
          w_(mirrored ? problem.p : problem.w),
          jobs_of_(problem.scenarios()),
          scenarios_of_(problem.jobs()),
          mix_(problem) {
        const std::vector<Int> ones(problem.jobs(), 1);
        for (int s = 0; s < problem.scenarios(); ++s) {
            require((mirrored ? problem.w : problem.p)[s] == ones,
                    "every number on that side must be the same");
            spare_at_start_.push_back(problem.limits[s]);
            for (int job = 0; job < problem.jobs(); ++job) {
                if (w_[s][job] == 0) continue;
                jobs_of_[s].emplace_back(job, w_[s][job]);
                scenarios_of_[job].emplace_back(s, w_[s][job]);
                spare_at_start_[s] = spare_at_start_[s] - w_[s][job];
            }
        }
    }

    // Becomes the case with these jobs in the last places, the very last first. If their order is not known,
    // each counts at the lowest of those places.
    void become(const std::vector<int>& placed, bool order_is_known) {
        open_places_ = problem_.jobs() - count_of(placed);
        is_placed_.assign(problem_.jobs(), false);
        spare_ = spare_at_start_;
        for (int rank = 0; rank < count_of(placed); ++rank) {
            const Int place = order_is_known ? problem_.jobs() - 1 - rank : open_places_;
            is_placed_[placed[rank]] = true;
            for (const auto& [s, weight] : scenarios_of_[placed[rank]])
                spare_[s] = spare_[s] - weight * place;
        }
        unplaced_.clear();
        deadline_.assign(problem_.jobs(), kNowhere);
        for (int job = 0; job < problem_.jobs(); ++job) {
            if (is_placed_[job]) continue;
            unplaced_.push_back(job);
            int deadline = open_places_ - 1;
            for (const auto& [s, weight] : scenarios_of_[job]) tighten(deadline, weight, spare_[s]);
            deadline_[job] = deadline;
        }
    }

    // Checks a step. If the case has a cheap schedule, it has one with one of these jobs in the next place.
    std::vector<int> jobs_to_try(Step& step) {
        if (step.rule == "next") return next(step);
        require(step.rule == "assign", "unknown rule in a tree of places");
        assign(step);
        return {};
    }

  private:
    static constexpr int kNowhere = -1;  // the deadline of a job that can take no open place
    using Weights = std::vector<std::pair<int, Int>>;

    // Lowers a deadline to ⌊spare / weight⌋, by bisection, if it is above that.
    static void tighten(int& deadline, const Int& weight, const Int& spare) {
        if (!(spare < weight * deadline)) return;
        int in_time = kNowhere;
        while (deadline - in_time > 1) {
            const int middle = (in_time + deadline) / 2;
            (spare < weight * middle ? deadline : in_time) = middle;
        }
        deadline = in_time;
    }

    void assign(Step& step) {
        step.require_parts(1);
        mix_.read(step);
        Int room = 0;
        mixed_.assign(problem_.jobs(), 0);
        for (const auto& [s, multiplier] : mix_.terms) {
            room = room + multiplier * spare_[s];
            for (const auto& [job, weight] : jobs_of_[s]) mixed_[job] = mixed_[job] + multiplier * weight;
        }
        std::sort(unplaced_.begin(), unplaced_.end(), [&](int a, int b) { return mixed_[a] < mixed_[b]; });
        is_taken_.assign(open_places_, false);
        for (const int job : unplaced_) {
            int place = deadline_[job];
            while (place != kNowhere && is_taken_[place]) --place;
            if (place == kNowhere) return;  // There is no fitting.
            is_taken_[place] = true;
            room = room - mixed_[job] * place;
        }
        require(room < 0, kNotReached);
    }

    std::vector<int> next(Step& step) {
        step.require_parts(2);
        require(open_places_ > 0, "every place is filled");
        const char* cause = "needs distinct jobs that can take the next place";
        std::vector<int> jobs(step.reader.list(cause));
        is_covered_.assign(problem_.jobs(), false);
        for (int& job : jobs) {
            job = step.reader.index(cause);
            require(job < problem_.jobs() && can_be_next(job) && !is_covered_[job], cause);
            is_covered_[job] = true;
        }
        for (int left = step.reader.list("the maps must be a list"); left > 0; --left) {
            const std::vector<int> image = read_symmetry(step.reader);
            for (const int job : unplaced_) is_covered_[job] |= image[job] < job;
        }
        for (const int job : unplaced_) {
            if (!can_be_next(job) || is_covered_[job] || !leaves_a_fitting(job)) continue;
            if (std::none_of(jobs.begin(), jobs.end(),
                             [&](int other) { return is_no_heavier(other, job); })) {
                reject("job " + std::to_string(job) + " could take the next place, and has no case");
            }
        }
        return jobs;
    }

    bool can_be_next(int job) const { return deadline_[job] == open_places_ - 1; }

    bool is_no_heavier(int job, int than) const {
        const auto holds = [&](const auto& entry) { return !(w_[entry.first][than] < entry.second); };
        return std::all_of(scenarios_of_[job].begin(), scenarios_of_[job].end(), holds);
    }

    // With this job in the next place. There is a fitting unless more than x + 1 jobs are due by some place
    // x.
    bool leaves_a_fitting(int job) {
        problem_.end_if_stopped();
        tighter_ = deadline_;
        for (const auto& [s, weight] : scenarios_of_[job]) {
            const Int left = spare_[s] - weight * (open_places_ - 1);
            for (const auto& [other, its_weight] : jobs_of_[s]) {
                if (other != job) tighten(tighter_[other], its_weight, left);
            }
        }
        due_at_.assign(open_places_, 0);
        for (const int other : unplaced_) {
            if (other == job) continue;
            if (tighter_[other] == kNowhere) return false;
            ++due_at_[tighter_[other]];
        }
        for (int place = 0, due = 0; place < open_places_; ++place) {
            due += due_at_[place];
            if (due > place + 1) return false;
        }
        return true;
    }

    static std::vector<int> read_images(Reader& reader, int count, const char* cause) {
        require(reader.list(cause) == count, cause);
        std::vector<int> images(count);
        for (int& image : images) {
            image = reader.index(cause);
            require(image < count, cause);
        }
        return images;
    }

    // Returns σ.
    std::vector<int> read_symmetry(Reader& reader) const {
        const char* shape = "a map is a list of jobs and a list of scenarios";
        const char* each_once = "a map must hold each job once";
        require(reader.list(shape) == 2, shape);
        const std::vector<int> sigma = read_images(reader, problem_.jobs(), each_once);
        Flags is_image(problem_.jobs());
        for (const int image : sigma) require(!std::exchange(is_image[image], true), each_once);
        const auto tau = read_images(reader, problem_.scenarios(), "a map needs an image for each scenario");
        for (int job = 0; job < problem_.jobs(); ++job) {
            require(!is_placed_[job] || sigma[job] == job, "a map moves a placed job");
        }
        for (int s = 0; s < problem_.scenarios(); ++s) {
            // As σ is a permutation, rows with equally many zeros agree on those if they agree elsewhere.
            bool same = problem_.limits[s] == problem_.limits[tau[s]];
            same &= jobs_of_[s].size() == jobs_of_[tau[s]].size();
            for (const auto& [job, weight] : jobs_of_[tau[s]]) same &= w_[s][sigma[job]] == weight;
            require(same, "a map is not a symmetry of the scenarios");
        }
        return sigma;
    }

    using Flags = std::vector<char>;

    const Problem<Int>& problem_;
    const std::vector<std::vector<Int>>& w_;
    std::vector<Weights> jobs_of_, scenarios_of_;  // the weights that are not zero, by scenario and by job
    std::vector<Int> spare_at_start_;
    // The case.
    int open_places_ = 0;  // k
    Flags is_placed_;
    std::vector<int> unplaced_, deadline_;
    std::vector<Int> spare_;
    // The step in hand.
    Mix<Int> mix_;
    std::vector<Int> mixed_;
    Flags is_taken_, is_covered_;
    std::vector<int> tighter_, due_at_;
};

template <class Int>
class PlaceTree {
  public:
    PlaceTree(const Problem<Int>& problem, bool mirrored) : case_(problem, mirrored) {}

    std::int64_t open_cases() const { return is_complete_ ? 0 : 1 + std::ssize(waiting_); }

    void apply(Step& step) {
        case_.become(placed_, true);
        const std::vector<int> jobs = case_.jobs_to_try(step);
        for (auto job = jobs.rbegin(); job != jobs.rend(); ++job)
            waiting_.push_back({count_of(placed_), *job});
        is_complete_ = waiting_.empty();
        if (is_complete_) return;
        placed_.resize(waiting_.back().placed_before);
        placed_.push_back(waiting_.back().job);
        waiting_.pop_back();
    }

  private:
    // A case has the first so many jobs of `placed_`, and then one more.
    struct Waiting {
        int placed_before, job;
    };

    PlaceCase<Int> case_;
    std::vector<int> placed_;       // the case on top of the stack
    std::vector<Waiting> waiting_;  // the cases below it
    bool is_complete_ = false;
};

template <class Int>
class SetQueue {
  public:
    SetQueue(const Problem<Int>& problem, bool mirrored) : case_(problem, mirrored) {
        add(Set((problem.jobs() + kBits - 1) / kBits, 0));
    }

    std::int64_t open_cases() const { return std::ssize(queue_); }

    void apply(Step& step) {
        const Set set = *queue_.front();
        queue_.pop_front();
        waiting_.erase(set);
        placed_.clear();
        for (int job = 0; job < count_of(set) * kBits; ++job) {
            if (set[job / kBits] >> job % kBits & 1) placed_.push_back(job);
        }
        case_.become(placed_, false);
        for (const int job : case_.jobs_to_try(step)) {
            Set larger = set;
            larger[job / kBits] = static_cast<char>(larger[job / kBits] | 1 << job % kBits);
            add(larger);
        }
    }

  private:
    using Set = std::string;  // a bit for each job, set if it is placed
    static constexpr int kBits = 8;

    void add(const Set& set) {
        const auto [stored, is_new] = waiting_.insert(set);
        if (is_new) queue_.push_back(&*stored);
    }

    PlaceCase<Int> case_;
    std::unordered_set<Set> waiting_;
    std::deque<const Set*> queue_;
    std::vector<int> placed_;
};

}  // namespace checker

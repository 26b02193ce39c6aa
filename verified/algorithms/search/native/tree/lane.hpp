// One depth-first search, which can pause after any pivot and can give its open cases to another.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "branching.hpp"
#include "proof.hpp"
#include "simplex.hpp"

namespace schedproof::tree {

// What all parts of one search share. The pool changes only while no lane is running.
struct Setting {
    Pool pool;
    SimplexOptions simplex;
    Precision precision;
};

// How a node is split: on one pair, or on which job takes the first or the last open place.
enum class Branching { pair, first, last };  // `Branching` in tree.py

class Lane {
    const Setting& setting_;

  public:
    Lane(const Setting& setting, Branching branching) : setting_(setting), branching_(branching) {}

    void start(const Node& root, const Goal& goal);
    bool is_idle() const { return !solving_ && depth_ == 0; }

    // How many pairs were open at the lane's highest node that still has a case to spare, or 0 if none has.
    int largest_spare() const;
    // Takes the case that the other lane would have reached last.
    void take_from(Lane& other);

    // Searches for about `work` more, keeping its open nodes within `bytes`. It stops sooner if it is done,
    // finds a schedule below the target, needs a scenario that the pool lacks, or meets a node `too_fine`.
    void run(std::int64_t work, std::size_t bytes);

    std::size_t bytes() const;

    std::int64_t work = 0;   // roughly in nanoseconds, but the same in every run
    std::int64_t nodes = 0;  // since the pass last counted them
    Incumbent incumbent{setting_.pool, work};
    Log log;
    // A case that floats cannot settle. Its proof is left to Python, and belongs at the end of `log`.
    std::optional<PartialOrder> too_fine;

  private:
    // A node that has been split. Case i makes jobs[i] the first (or last) of these jobs.
    struct Frame {
        Node node;
        End end = End::first;
        std::vector<Job> jobs;
        int next = 0, stop = 0;  // the cases that remain for this lane
    };

    enum class Outcome { closed, again, wait, open };

    void next_case();
    void enter(const Frame& frame, int index);
    Outcome solve(std::int64_t until);
    Outcome use_duals(Simplex::Result result);
    bool is_worth_fixing(const Node& node) const;
    void round(const Reals& duals);
    Outcome fix();
    Outcome split(const std::optional<Choice>& choice, bool lp_is_solved);
    void push(End end, std::vector<Job> jobs);
    void restart();
    void save_memory(std::size_t most_bytes);

    Branching branching_;
    Simplex simplex_{setting_.simplex, work};
    Multipliers multipliers_{setting_.pool, setting_.precision, simplex_.row()};
    PairChooser chooser_{simplex_.row(), work};

    std::vector<Frame> frames_;  // those past `depth_` are kept for their storage
    int depth_ = 0;

    Node node_;
    bool solving_ = false;
    bool restarted_ = false;
    double parent_objective_ = 0;
};

}  // namespace schedproof::tree

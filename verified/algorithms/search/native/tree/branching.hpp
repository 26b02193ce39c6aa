// Choosing the pair on which a node is split.
//
// A good pair raises the bound in both of its cases. What the first pivot of each case gains is cheap to find
// (Driebeek 1966; Tomlin 1971), and the two gains are multiplied, as is usual (Achterberg 2007). But the LP
// can often make up for a pair by shifting others, and less so the more the pair moves the scenarios' costs.
// So steep pairs are favoured, as large items are when a knapsack is filled. That takes a third off the tree,
// about as much as solving both cases of eight pairs to the end, at almost no cost.
//
// If that first pivot already closes one of the cases, the node need not be split. The pivot's duals then
// make a `fix` that decides the pair, and often others with it (probing, Savelsbergh 1994).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "incumbent.hpp"
#include "tableau.hpp"

namespace schedproof::tree {

struct Choice {
    Pair pair;          // the way round that costs less
    bool is_one_sided;  // whether the first pivot closes the other way
};

class PairChooser {
  public:
    PairChooser(TableauRow& row, std::int64_t& work) : row_(row), work_(work) {}

    // A fractional pair, if there is one.
    std::optional<Choice> choose(const Node& node, const Goal& goal);
    // The duals after the first pivot of the last choice's dearer case. They last until the row is next used.
    const Reals& duals_against(const Node& node);

  private:
    struct Candidate {
        int place;
        double weight;      // what its gains are multiplied by
        double most_score;  // were the slacks alone to move it
    };

    void find_steepest_slacks(const Node& node);
    double weight_of(const Node& node, int place) const;

    TableauRow& row_;
    std::int64_t& work_;
    int chosen_place_ = 0;
    bool rising_is_dearer_ = false;
    Reals rise_, fall_;  // by place
    Reals shares_;       // the duals, by member of the pool
    std::vector<Candidate> candidates_;
};

}  // namespace schedproof::tree

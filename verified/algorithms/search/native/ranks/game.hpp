// The linear program that finds the best mix of rivals for a case.
//
// Let x[j, k] be the share of job j that we put at rank k. By duality, the worst rival gains the least
// Σ u + Σ v with u[j] + v[r] ≥ Σₖ gain(j, k, r)·x[j, k] for all j and r (Lebedev and Averbakh 2006). The
// duals y[j, r] of those rows are the mix: how often the rival gives job j the rank r.
//
// Each job's gains are raised by a constant until all are positive. Then every variable can be taken to be
// at least 0, and every row to be an inequality: a job's shares sum to at least 1, a rank's to at most 1. So
// the dual simplex method may start from the empty basis. It keeps the inverse of the tight rows alone, which
// are about 5n of the n². Its duals are feasible throughout, so it can be stopped at any time.
#pragma once

#include <vector>

#include "../call.hpp"
#include "../tree/blocks.hpp"
#include "jobs.hpp"

namespace schedproof::ranks {

using Square = std::vector<double>;  // a row for each job, and a column for each rank

class Game {
  public:
    explicit Game(const Jobs& jobs);

    // Pivots until the bound is optimal or passes `enough`. Windows may only narrow from call to call.
    // Returns the number of pivots.
    Whole solve(const Windows& windows, double enough, const Call& call);
    Whole most_pivots() const { return 2 * (n_ + 10) * (n_ + 10); }  // more means that rounding has won

    double bound() const { return (objective_ - raised_) * unit_; }
    Square own_shares() const;    // x
    Square rival_shares() const;  // y

  private:
    // Variables are numbered x, u, v, and then come the slacks of the rows: of jobs, ranks and rivals.
    int u(int job) const { return n_ * n_ + job; }
    int v(int rank) const { return u(n_) + rank; }
    int job_row(int job) const { return v(n_) + job; }
    int rank_row(int rank) const { return job_row(n_) + rank; }
    int rival_row(int job, int rank) const { return rank_row(n_) + job * n_ + rank; }
    bool is_slack(int variable) const { return variable >= job_row(0); }

    double cost(int variable) const;
    template <class Visit>
    void for_column(int variable, Visit visit) const;
    void refresh(const Call& call);
    double gain(int job, int own, int other) const;

    // A basic variable that is out of bounds, and by how much it must rise.
    struct Leaving {
        int variable = -1;
        double rise = 0;
    };
    double least_slack(int job, const tree::Reals& v_value, tree::Reals& slack) const;
    Leaving choose_leaving(const Windows& windows);
    void express(int variable, tree::Reals& slopes) const;
    void add_row(int row, double times, const Windows& windows);
    int choose_entering(const Leaving& leaving, const Windows& windows);
    void pivot(const Leaving& leaving, int entering);

    int n_;
    int stale_ = 0;  // pivots since `refresh`
    double unit_, raised_ = 0, objective_ = 0;
    std::vector<double> low_, high_, raise_;  // in units of `unit_`

    std::vector<int> basic_, tight_;  // the basic variables that are no slacks; the slacks that are not basic
    std::vector<int> place_;          // of each variable in one of those lists, or −1
    std::vector<double> value_;       // of each of `basic_`
    std::vector<double> reduced_;     // the cost of each variable that is not basic
    std::vector<tree::Reals> inverse_;  // how each of `basic_` moves with each of `tight_`

    // For one pivot: how the leaving variable moves with each of `tight_`, and with each of `free_`.
    tree::Reals slopes_, trial_;
    std::vector<double> alpha_;
    std::vector<int> free_;
    std::vector<double> by_row_;  // what the rows of jobs and of ranks add to `alpha_`
    struct Share {
        int rank;
        double value;
    };
    std::vector<std::vector<Share>> shares_;  // the basic x of each job
};

}  // namespace schedproof::ranks

// Walking the steps of a certificate, which arrive a page at a time.
#pragma once

#include <optional>

#include "arcs.hpp"
#include "one_step.hpp"
#include "places.hpp"
#include "ranks.hpp"

namespace checker {

// A proof in progress, at any width of integer. Each function may throw `Rejection` or `Overflow`.
class Proof {
  public:
    virtual ~Proof() = default;

    virtual void require_complete() const {
        if (open_cases_ != 0) reject("the proof ends with " + std::to_string(open_cases_) + " case(s) open");
    }

    // Checks a list of the next steps.
    void check_page(Reader page) {
        for (int left = page.list("a page is a list of steps"); left > 0; --left, ++steps_checked_) {
            try {
                require(open_cases_ > 0, "the proof was already complete");
                Step step(page);
                check(step);
            } catch (const Rejection& rejection) {
                reject("step " + std::to_string(steps_checked_) + ": " + rejection.cause);
            }
        }
    }

  protected:
    virtual void check(Step& step) = 0;

    std::int64_t steps_checked_ = 0, open_cases_ = 1;
};

// A proof for equal weights or times: by levels if there is a budget, and otherwise by a tree of ranks.
template <class Int>
class RankedProof final : public Proof {
  public:
    RankedProof(Reader ranked, const std::atomic<bool>& stop) : ranked_(ranked, stop), levels_(ranked_) {
        if (!ranked_.has_budget()) tree_.emplace(ranked_);
    }

    void require_complete() const override { tree_ ? Proof::require_complete() : levels_.require_complete(); }

  private:
    void check(Step& step) override {
        ranked_.end_if_stopped();
        if (!tree_) return levels_.apply(step);
        tree_->apply(step);
        open_cases_ = tree_->open_cases();
    }

    const Ranked<Int> ranked_;
    Levels<Int> levels_;
    std::optional<RankTree<Int>> tree_;
};

// A proof for a list of scenarios.
template <class Int>
class ProofWith final : public Proof {
  public:
    ProofWith(Reader problem, int format, const std::atomic<bool>& stop)
        : problem_(problem, stop), format_(format) {}

  private:
    void check(Step& step) override {
        problem_.end_if_stopped();
        steps_checked_ == 0 ? begin(step) : apply(step);
    }

    // The first step decides which kind of proof follows.
    void begin(Step& step) {
        const std::string_view rule = step.rule;
        if (rule == "relax" || rule == "pairs" || rule == "squares" || rule == "places" || rule == "sets") {
            require(format_ >= 2, "this rule needs format 2");
        }
        if (rule == "smith") return close_by(&OneStep<Int>::smith, step);
        if (rule == "relax") return close_by(&OneStep<Int>::relax, step);
        if (rule == "pairs") return close_by(&OneStep<Int>::pairs, step);
        if (rule == "squares") return close_by(&OneStep<Int>::squares, step);
        if (rule == "bound" && problem_.precedences.empty()) return close_by(&OneStep<Int>::lone_bound, step);
        if (rule == "places" || rule == "sets") {
            require(problem_.caps.kind == Caps<Int>::none, "this rule needs a limit for each scenario");
            step.require_parts(1);
            if (rule == "places") places_.emplace(problem_, step.is_mirrored());
            if (rule == "sets") sets_.emplace(problem_, step.is_mirrored());
            return;
        }
        arcs_.emplace(problem_);
        apply(step);
    }

    void close_by(bool (OneStep<Int>::*reaches_bound)(Step&), Step& step) {
        OneStep<Int> rules(problem_);
        require((rules.*reaches_bound)(step), kNotReached);
        open_cases_ = 0;
    }

    void apply(Step& step) {
        const auto apply_to = [&](auto& walk) {
            walk.apply(step);
            open_cases_ = walk.open_cases();
        };
        arcs_ ? apply_to(*arcs_) : places_ ? apply_to(*places_) : apply_to(*sets_);
    }

    const Problem<Int> problem_;
    const int format_;
    // After the first step, one of these holds the open cases.
    std::optional<ArcTree<Int>> arcs_;
    std::optional<PlaceTree<Int>> places_;
    std::optional<SetQueue<Int>> sets_;
};

}  // namespace checker

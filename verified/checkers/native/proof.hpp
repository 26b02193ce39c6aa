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
    virtual void require_complete() const = 0;

    // Checks a list of the next steps.
    void check_page(Reader page) {
        for (int left = page.list("a page is a list of steps"); left > 0; --left, ++steps_checked_) {
            try {
                check_step(page);
            } catch (const Rejection& rejection) {
                reject("step " + std::to_string(steps_checked_) + ": " + rejection.cause);
            }
        }
    }

  protected:
    virtual void check_step(Reader& page) = 0;

    static void require_open(std::int64_t cases) { require(cases > 0, "the proof was already complete"); }

    static void require_none_open(std::int64_t cases) {
        if (cases != 0) reject("the proof ends with " + std::to_string(cases) + " case(s) open");
    }

    std::int64_t steps_checked_ = 0;
};

// A proof for equal weights or times: by levels if there is a budget, and otherwise by a tree of ranks.
template <class Int>
class RankedProof final : public Proof {
  public:
    RankedProof(Reader ranked, const std::atomic<bool>& stop) : ranked_(ranked, stop), levels_(ranked_) {
        if (!ranked_.has_budget()) tree_.emplace(ranked_);
    }

    void require_complete() const override {
        tree_ ? require_none_open(tree_->open_cases()) : levels_.require_complete();
    }

  private:
    void check_step(Reader& page) override {
        ranked_.end_if_stopped();
        if (tree_) require_open(tree_->open_cases());
        Step step(page);
        tree_ ? tree_->apply(step) : levels_.apply(step);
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

    void require_complete() const override { require_none_open(open_cases_); }

  private:
    void check_step(Reader& page) override {
        problem_.end_if_stopped();
        require_open(open_cases_);
        Step step(page);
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
    std::int64_t open_cases_ = 1;
    // After the first step, one of these holds the open cases.
    std::optional<ArcTree<Int>> arcs_;
    std::optional<PlaceTree<Int>> places_;
    std::optional<SetQueue<Int>> sets_;
};

}  // namespace checker

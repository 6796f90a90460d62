#pragma once

#include "measure/choice/survey.h"
#include "viewer/view/comparison_view.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Plots cost against error for the present view, to find the best techniques within a frame budget. It
/// measures between the window's frames.
class BudgetCard {
public:
    BudgetCard(Workspace& workspace, Editor& editor, Notices& notices, ComparisonView& view)
        : workspace_(workspace), editor_(editor), notices_(notices), view_(view) {}

    bool isOpen() const { return isOpen_; }
    /// Opening it starts to measure.
    void setOpen(bool isOpen);

    void draw(ui::Rect& free);
    /// Draws or times one more frame. Call it while nothing else is to be done.
    void step();
    /// Seconds until there is more to do or to show.
    std::optional<double> nextFrameIn() const;

private:
    enum class Body { Folded, Plot, List };

    bool isSearching() const { return isWanted_ || (survey_ && !survey_->isDone()); }
    void begin();
    void takeNewVariants();
    void drawSize();
    void drawBodyChoice();
    void drawControls();
    void drawRestart();
    void drawPlot(vec2 size);
    void drawList(vec2 size);
    void drawAnswer();
    /// The one whose techniques the picture has; null if there is none.
    const Variant* shownVariant() const;
    void apply(const Variant& variant);
    void stop();

    Workspace& workspace_;
    Editor& editor_;
    Notices& notices_;
    ComparisonView& view_;
    bool isOpen_ = false;
    bool hasApplied_ = false;
    Body body_ = Body::Plot;
    size_t size_ = 0;       ///< Among the sizes on offer, of which the first is the picture's.
    bool isWanted_ = false; ///< A survey is to begin.
    std::optional<double> budgetMs_;
    std::unique_ptr<Survey> survey_; ///< Kept when it is done, as another budget lets it go on.
    std::vector<Variant> variants_;  ///< Their edits count from `base_`, so that they serve as flags.
    Settings base_;                  ///< The view that was measured, with its file's own techniques.
    Settings subject_;               ///< The truth that their errors were measured against.
};

} // namespace shadelab

#pragma once

#include "measure/choice/survey.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

struct ViewerState;

/// The plot of cost against error for the view as it is. It fills in between the window's frames.
class ChoiceCard {
public:
    bool isOpen() const { return isOpen_; }
    /// Opening it starts to measure.
    void setOpen(bool isOpen);

    /// At the foot of `area`. Returns its height.
    float draw(ViewerState& viewer, const ui::Rect& area);
    /// Draws or times one more frame. Call it while nothing else is to be done.
    void work(ViewerState& viewer);
    /// Seconds until there is more to do or to show.
    std::optional<double> nextFrameIn() const;

private:
    enum class Body { Folded, Plot, List };

    bool isSearching() const { return isWanted_ || (survey_ && !survey_->isDone()); }
    void begin(ViewerState& viewer);
    void takeNewVariants();
    void drawSize();
    void drawBodyChoice();
    void drawControls(ViewerState& viewer);
    void drawRestart(ViewerState& viewer);
    void drawPlot(ViewerState& viewer, vec2 size);
    void drawList(ViewerState& viewer, vec2 size);
    void drawAnswer(ViewerState& viewer);
    /// The one whose techniques the picture has; null if there is none.
    const Variant* shownVariant(const ViewerState& viewer) const;
    void apply(const Variant& variant, ViewerState& viewer);
    void stop();

    bool isOpen_ = false;
    bool hasApplied_ = false;
    Body body_ = Body::Plot;
    size_t size_ = 0;       ///< Among the sizes on offer, of which the first is the picture's.
    bool isWanted_ = false; ///< A survey is to begin.
    std::optional<double> budgetMs_;
    std::unique_ptr<Survey> survey_; ///< Kept when it is done, as another budget lets it go on.
    std::vector<Variant> variants_;  ///< Their edits count from `base_`, so that they serve as flags.
    Settings base_;                  ///< The view that was measured, with its file's own techniques.
    Settings subject_;               ///< What their errors hold for.
};

} // namespace shadelab

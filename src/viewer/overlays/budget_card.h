#pragma once

#include "session/editor.h"
#include "viewer/drawing/drawn_view.h"
#include "viewer/drawing/view_request.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// Plots cost against error for the present view, to find the best techniques within a frame budget. The
/// drawing thread measures while the picture rests.
class BudgetCard {
public:
    BudgetCard(Workspace& workspace, Editor& editor, Notices& notices, const DrawnView& view)
        : workspace_(workspace), editor_(editor), notices_(notices), view_(view) {}

    bool isOpen() const { return isOpen_; }
    /// Opening it starts to measure.
    void setOpen(bool isOpen);

    /// `pictureSize` is what the picture has without this card.
    void draw(ui::Rect& free, ivec2 pictureSize);
    const std::optional<BudgetRequest>& request() const { return request_; }

private:
    enum class Body { Folded, Plot, List };

    /// Null until the drawing thread has begun the present search.
    const BudgetProgress* progress() const;
    bool isSearching() const;
    void begin(ivec2 pictureSize);
    void takeProgress();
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
    const DrawnView& view_;
    bool isOpen_ = false;
    bool hasApplied_ = false;
    Body body_ = Body::Plot;
    size_t size_ = 0;       ///< Among the sizes on offer, of which the first is the picture's.
    bool isWanted_ = false; ///< A search is to begin.
    std::optional<double> budgetMs_;
    int searches_ = 0;
    std::optional<BudgetRequest> request_; ///< Kept when it is done, as another budget lets it go on.
    std::vector<Variant> variants_;        ///< Their edits count from `base_`, so that they serve as flags.
    Settings base_;                        ///< The view that was measured, with its file's own techniques.
    Settings subject_;                     ///< The truth that their errors were measured against.
};

} // namespace shadelab

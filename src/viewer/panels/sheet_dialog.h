#pragma once

#include "analysis/measurement.h"
#include "viewer/widgets/zoomable_image.h"

#include <set>

namespace shadelab {

struct ViewerState;

/// Asks for the axes of a contact sheet, has it saved, and shows it.
class SheetDialog {
public:
    void open() {
        close();
        isAsking_ = true;
    }
    void close() {
        isAsking_ = false;
        sheet_.reset();
    }
    void draw(ViewerState& viewer, const ui::Rect& area);

private:
    /// What the user has chosen for one axis.
    struct AxisChoice {
        size_t setting = 0;                 ///< 0 for none.
        std::set<std::string_view> leftOut; ///< Of a setting that has a list of values.
        std::string numbers;                ///< For any other.

        void draw(const char* name, bool allowsNone, ViewerState& viewer);
        /// Throws InputError.
        Axis toAxis() const;
    };

    void drawQuestions(ViewerState& viewer, const ui::Rect& area);
    /// Throws InputError.
    MeasurementPlan planFor(const Settings& settings) const;

    bool isAsking_ = false;
    AxisChoice across_{1};
    AxisChoice down_;
    size_t truth_ = 0;
    std::optional<ZoomableImage> sheet_;
};

} // namespace shadelab

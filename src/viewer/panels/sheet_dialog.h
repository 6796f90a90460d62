#pragma once

#include "measure/sheet.h"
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
    /// With the choices that a saved sheet was made by, where the dialog has controls for them.
    void reopen(const SheetPlan& sheet, ivec2 cellSize);
    void close() {
        isAsking_ = false;
        sheet_.reset();
    }
    /// Closes the preview if it is shown, and else the dialog.
    void closeTopmost() {
        isAsking_ = isAsking_ && sheet_;
        sheet_.reset();
    }
    void draw(ViewerState& viewer, const ui::Rect& area);

private:
    /// What the user has chosen for one axis.
    struct AxisChoice {
        size_t setting = 0;                 ///< 0 for none.
        std::set<std::string_view> leftOut; ///< Of a setting that has a list of values.
        std::string numbers;                ///< For any other.
        std::string query;                  ///< Typed into the list of settings.

        /// For none, if the setting is not one that the dialog offers.
        static AxisChoice of(const Axis& axis);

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
    ivec2 cellSize_ = kSheetCell;
    std::optional<ZoomableImage> sheet_;
};

} // namespace shadelab

#pragma once

#include "measure/sheet.h"
#include "session/brdf_files.h"
#include "viewer/panels/export_dialog.h"
#include "viewer/platform/window.h"
#include "viewer/widgets/zoomable_image.h"

#include <set>

namespace shadelab {

/// Asks for the axes of a contact sheet, has it saved, and shows it.
class SheetDialog {
public:
    SheetDialog(Exports& exports, BrdfFiles& brdfs, Notices& notices)
        : exports_(exports), brdfs_(brdfs), notices_(notices), preview_(Window::wake) {}

    void open() {
        close();
        isAsking_ = true;
    }
    /// With the choices that a saved sheet was made by, where the dialog has controls for them.
    void reopen(const SheetPlan& sheet, ivec2 cellSize);
    void close() {
        isAsking_ = false;
        sheet_.reset();
        preview_.cancel();
    }
    /// Closes the preview if it is shown, and else the dialog.
    void closeTopmost() {
        isAsking_ = isAsking_ && sheet_;
        sheet_.reset();
    }
    void draw(const Document& document, const Settings& settings, const ui::Rect& area);

private:
    /// What the user has chosen for one axis.
    struct AxisChoice {
        size_t setting = 0;                 ///< 0 for none.
        std::set<std::string_view> leftOut; ///< Of a setting that has a list of values.
        std::string numbers;                ///< For any other.
        std::string query;                  ///< Typed into the list of settings.

        /// For none, if the setting is not one that the dialog offers.
        static AxisChoice of(const Axis& axis);

        void draw(const char* name, bool allowsNone, const Settings& settings, const FileModel* model);
        /// Throws InputError.
        Axis toAxis() const;
    };

    void preparePreview(std::function<Image()> read);
    void drawQuestions(const Document& document, const Settings& settings, const ui::Rect& area);
    /// Throws InputError.
    MeasurementPlan planFor(const Settings& settings) const;

    Exports& exports_;
    BrdfFiles& brdfs_;
    Notices& notices_;
    bool isAsking_ = false;
    AxisChoice across_{1};
    AxisChoice down_;
    size_t truth_ = 0;
    ivec2 cellSize_ = kSheetCell;
    std::optional<ZoomableImage> sheet_;
    LatestTask<std::vector<Image>> preview_;
    /// An export can outlive the window, which is made anew when its context is lost.
    std::shared_ptr<int> lifetime_ = std::make_shared<int>();
};

} // namespace shadelab

#pragma once

#include "engines/offline_renderer.h"
#include "session/files/screenshots.h"
#include "session/tools.h"

namespace shadelab {

/// What one side of the window is to show.
struct SideRequest {
    Settings settings; ///< At the side's size, with their overlays.
    Shot shot;
    std::optional<Shot> overlays;

    bool operator==(const SideRequest&) const = default;
};

/// A search for the best techniques within a frame budget.
struct BudgetRequest {
    int number = 0; ///< Another one starts a new search.
    Settings settings;
    double budgetMs = 0;
    int extensions = 0; ///< How often the user has asked it to go on.

    bool operator==(const BudgetRequest&) const = default;
};

/// All that the window wants drawn. It is a value, so the drawing thread never touches the session.
struct ViewRequest {
    struct Content {
        SideRequest b;
        std::optional<SideRequest> a;
        std::shared_ptr<const Image> image; ///< Side A, if that is no set of settings.
        int opening = 0;                    ///< Counts the documents, whose times do not mix.
        std::optional<Shot> outline;        ///< The selection's shapes.
        Versus versus;
        ivec2 size{1}; ///< Of both sides together.
        float uiScale = 1;
        bool drawsContinuously = false;
        bool readsPictures = false; ///< For DrawnView::pictures.
        bool readsValues = false;   ///< For DrawnView::values.
        std::optional<ProbeTarget> probe;
        std::optional<BudgetRequest> budget;
        std::optional<std::array<Shot, 2>> exercise; ///< Its reference, and the user's answer.

        bool operator==(const Content&) const = default;
    };

    /// No later request replaces one that has this, until the screenshot is taken.
    struct ScreenshotOrder {
        Screenshots::Kind kind;
        Document document;
        Work work;
    };

    uint64_t number = 0;
    Content content;
    ShotSource makeShot;
    bool isInteracting = false; ///< The user is dragging or scrolling.
    std::optional<ScreenshotOrder> screenshot;
};

} // namespace shadelab

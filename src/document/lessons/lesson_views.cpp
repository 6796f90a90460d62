#include "document/lessons/lesson_views.h"

#include "base/algorithm.h"
#include "document/lessons/suggestions.h"
#include "document/picture_export.h"
#include "document/shot_maker.h"
#include "engines/engine_support.h"
#include "image/resample.h"
#include "io/image/image_file.h"
#include "measure/comparison.h"
#include "measure/probe.h"
#include "teach/diagram.h"
#include "teach/site/site_tools.h"

#include <deque>

namespace shadelab {
namespace {

/// Draws the sides of a lesson's views, each only once.
class ViewDrawer {
public:
    ViewDrawer(const Document& document, const SiteDrawing& drawing, fs::path folder)
        : renderer_(drawing.renderer),
          folder_(std::move(folder)), pictures_{document, renderer_,
                                                [this](const Settings& settings) {
                                                    Progress unwatched;
                                                    return shaders_.noted(
                                                        maker_.make(pictures_.document, settings, unwatched));
                                                },
                                                shaders_, drawing.truthSeconds} {}

    SiteView draw(const Work& work, const Suggestion& suggestion) {
        const std::optional<Settings> ofA = sideA(work);
        const Drawn& b = side(work.settings, nullptr);
        const Drawn* a = ofA           ? &side(*ofA, &b.image)
                         : work.versus ? &imageSide(work.versus->image, b)
                                       : nullptr;
        const auto [captionOfA, captionOfB] = captionsOf(work);
        SiteView view{.label = suggestion.label,
                      .b = {b.file, captionOfB, b.image.size()},
                      .isMagnified = suggestion.tool == LessonTool::Magnifier};
        if (a != nullptr) {
            view.a = {a->file, captionOfA, a->image.size()};
        }
        if (suggestion.tool == LessonTool::Plot) {
            view.toolHtml = rowPlotHtml(a != nullptr ? &a->image : nullptr, b.image);
        } else if (suggestion.tool == LessonTool::Lobes) {
            view.toolHtml = lobesHtml(ofA, work.settings);
        }
        if (suggestion.probe) {
            const Settings probed = probedSettings(sideOf(suggestion, work));
            view.toolHtml +=
                probeHtml(renderer_.engineFor(probed), pictures_.makeShot(probed), *suggestion.probe);
        }
        return view;
    }

    const Image& first() const { return drawn_.front().image; }

private:
    struct Drawn {
        std::optional<Settings> settings;
        std::string file;
        Image image;
    };

    std::string nextFile() { return fmt::format("{}-{}.png", toString(folder_.filename()), ++files_); }

    /// A truth is traced until its noise is small beside its difference from `other`.
    const Drawn& side(const Settings& wanted, const Image* other) {
        const Settings key = engineOf(wanted).isTruth ? truthOf(wanted) : wanted;
        if (const Drawn* known = findBy(drawn_, &Drawn::settings, key)) {
            return *known;
        }
        Settings settings = key;
        const Reference reference =
            drawReference(renderer_, pictures_.makeShot(settings),
                          std::span(&other, other != nullptr ? 1 : 0), pictures_.truthSeconds);
        settings.engine.samples = isOpenEnded(settings) ? reference.samples() : settings.engine.samples;
        const Drawn& made = drawn_.emplace_back(Drawn{
            key, nextFile(), withOverlays(reference.picture(), renderer_, pictures_.makeShot, settings)});
        pictures_.write(folder_ / made.file, made.image, settings, std::nullopt);
        return made;
    }

    const Drawn& imageSide(const std::string& path, const Drawn& b) {
        const Drawn& made = drawn_.emplace_back(
            Drawn{std::nullopt, nextFile(), asSide(readImage(toPath(path)), b.image.size())});
        writeFile(folder_ / made.file, encodePng(made.image));
        return made;
    }

    std::string lobesHtml(const std::optional<Settings>& a, const Settings& b) {
        const auto shotOf = [&](Settings side) {
            side.engine.id = {}; // Another engine may draw a simpler model in its place.
            return pictures_.makeShot(side);
        };
        const std::optional<Shot> first = a ? std::optional(shotOf(*a)) : std::nullopt;
        const std::string file = nextFile();
        writeFile(folder_ / file, encodePng(lobesPicture(first ? &*first : nullptr, shotOf(b))));
        return fmt::format("<img src=\"{}\" alt=\"The lobes of the lighting models\" loading=\"lazy\">\n",
                           file);
    }

    OfflineRenderer& renderer_;
    fs::path folder_;
    ShotMaker maker_;
    DrawnShaders shaders_;
    PictureExport pictures_;
    std::deque<Drawn> drawn_;
    int files_ = 0;
};

} // namespace

std::vector<SiteView> drawLessonViews(const Document& document, const SiteDrawing& drawing,
                                      const fs::path& folder) {
    constexpr int kThumbnailWidth = 320;
    Work opened = workOf(document);
    // Sides that stand next to each other in the viewer are framed for half of its width.
    const bool isNarrow = opened.versus && opened.versus->layout == Layout::SideBySide;
    resize(opened.settings, {isNarrow ? 680 : 960, 600});
    opened.settings = withEdits(opened.settings, drawing.edits);

    ViewDrawer drawer(document, drawing, folder);
    std::vector<SiteView> views = {drawer.draw(opened, {.label = "At first"})};
    for (const Suggestion& suggestion : document.lesson.value_or(Lesson()).suggestions) {
        Work work = opened;
        copySuggested(suggestion, withEdits(sideOf(suggestion, work), suggestion.edits), work);
        views.push_back(drawer.draw(work, suggestion));
    }
    const Image& whole = drawer.first();
    const ivec2 size = glm::max(whole.size() * glm::min(kThumbnailWidth, whole.width()) / whole.width(), 1);
    writeFile(folder / kSiteThumbnail, encodeJpeg(shrink(whole, size, ColorSpace::Srgb), 85));
    return views;
}

} // namespace shadelab

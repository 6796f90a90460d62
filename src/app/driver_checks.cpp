#include "app/driver_checks.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "document/picture_export.h"
#include "document/shot_maker.h"
#include "engines/offline_renderer.h"
#include "gl/context.h"
#include "io/assets.h"
#include "io/image/image_file.h"
#include "io/state/json.h"

#include <nlohmann/json.hpp>

namespace shadelab {

namespace {

/// From "key=value key=value".
Settings withWords(const Settings& settings, const std::string& words) {
    SettingEdits edits;
    for (const std::string_view word : splitWords(words)) {
        const size_t sign = word.find('=');
        edits.push_back({std::string(word.substr(0, sign)), {std::string(word.substr(sign + 1))}});
    }
    return withEdits(settings, edits);
}

double meanSteps(const Image& a, const Image& b) {
    double sum = 0;
    for (int y = 0; y < a.height(); ++y) {
        for (int x = 0; x < a.width(); ++x) {
            sum += glm::dot(glm::abs(vec3(a.at(x, y) - b.at(x, y))), vec3(255.0F / 3));
        }
    }
    return sum / (a.width() * a.height());
}

constexpr int kTileSide = 8;

/// Drivers differ in rounding, in which pixels an edge takes, in MSAA's pattern and in their texture filters.
/// Those move light about within a tile, and change its mean only by a small share of its contrast.
bool tileDiffers(const Image& expected, const Image& drawn, ivec2 corner) {
    constexpr float kRounding = 3.0F / 255;
    constexpr float kShareOfContrast = 0.15F;
    const ivec2 size = glm::min(expected.size() - corner, kTileSide);
    vec3 difference(0);
    vec3 darkest(1);
    vec3 brightest(0);
    for (int y = corner.y; y < corner.y + size.y; ++y) {
        for (int x = corner.x; x < corner.x + size.x; ++x) {
            const vec3 color = expected.at(x, y);
            difference += (vec3(drawn.at(x, y)) - color) / static_cast<float>(size.x * size.y);
            darkest = glm::min(darkest, color);
            brightest = glm::max(brightest, color);
        }
    }
    return maxComponent(glm::abs(difference)) >
           kRounding + kShareOfContrast * maxComponent(brightest - darkest);
}

double percentOfTilesDiffering(const Image& expected, const Image& drawn) {
    double tiles = 0;
    double differing = 0;
    for (int y = 0; y < expected.height(); y += kTileSide) {
        for (int x = 0; x < expected.width(); x += kTileSide) {
            ++tiles;
            differing += tileDiffers(expected, drawn, {x, y}) ? 1 : 0;
        }
    }
    return 100 * differing / tiles;
}

class DriverChecker {
public:
    explicit DriverChecker(GpuResources& graphics)
        : graphics_(graphics), renderer_([&graphics]() -> GpuResources& { return graphics; }) {}

    void checkGroup(const Json& group, std::vector<DriverCheck>& out) {
        const Document document =
            openDocument(toString(assetFolder() / toPath(group["file"].get<std::string>())), progress_);
        Settings common = withWords({}, "preset=plain size=96x96");
        if (group.contains("lights")) {
            applyEdit(common, {"light", group["lights"].get<std::vector<std::string>>()});
        }
        common = withWords(common, group["settings"]);
        for (const auto& item : group["limits"].items()) {
            const Settings settings = withWords(common, item.key());
            out.push_back(run({.name = item.key(), .limit = item.value()}, [&] {
                const Image drawn = renderer_.render(maker_.make(document, settings, progress_));
                return meanSteps(drawn, renderer_.render(maker_.make(
                                            document, withWords(settings, group["cpu"]), progress_)));
            }));
        }
    }

    DriverCheck checkScreenshot(const std::string& path) {
        constexpr double kMostPercent = 0.5;
        const Document document = openDocument(path, progress_);
        if (!document.isScreenshot() || document.sheet) {
            throw InputError("{}: this is not a screenshot; give a .png that render or the viewer wrote",
                             path);
        }
        const Settings settings = withEdits({}, document.settings);
        const Image expected = readImage(toPath(path));
        if (expected.size() != settings.output.size) {
            throw InputError("{}: the screenshot has been resized; give it as it was written", path);
        }
        const DrawnShaders none;
        const PictureExport pictures{
            document, renderer_,
            [&](const Settings& wanted) { return maker_.make(document, wanted, progress_); }, none};
        return run({.name = subjectName(document), .limit = kMostPercent}, [&] {
            std::optional<Versus> versus = document.versus;
            return percentOfTilesDiffering(expected, pictures.draw(settings, versus));
        });
    }

private:
    DriverCheck run(DriverCheck check, const std::function<double()>& measureError) {
        try {
            graphics_.programs().forgetError();
            check.error = measureError();
            check.fault = graphics_.programs().error();
        } catch (const GraphicsError& error) {
            gl::clearErrors();
            check.fault = error.what();
        }
        check.fault.resize(std::min(check.fault.size(), check.fault.find('\n')));
        return check;
    }

    GpuResources& graphics_;
    OfflineRenderer renderer_;
    ShotMaker maker_;
    Progress progress_;
};

} // namespace

std::vector<DriverCheck> checkDriver(GpuResources& graphics) {
    const fs::path list = assetFolder() / "driver-checks.json";
    DriverChecker checker(graphics);
    std::vector<DriverCheck> checks;
    for (const Json& group : parseJson(readFile(list, limits::kTextBytes), toString(list))) {
        checker.checkGroup(group, checks);
    }
    return checks;
}

DriverCheck checkScreenshot(GpuResources& graphics, const std::string& path) {
    return DriverChecker(graphics).checkScreenshot(path);
}

} // namespace shadelab

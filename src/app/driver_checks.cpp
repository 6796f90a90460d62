#include "app/driver_checks.h"

#include "analysis/offline_renderer.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "document/shot_maker.h"
#include "gl/context.h"
#include "io/assets.h"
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
            DriverCheck check{.name = item.key(), .limit = item.value()};
            const Settings settings = withWords(common, item.key());
            try {
                graphics_.programs().forgetError();
                const Image drawn = renderer_.render(maker_.make(document, settings, progress_));
                check.error = meanSteps(drawn, renderer_.render(maker_.make(
                                                   document, withWords(settings, group["cpu"]), progress_)));
                check.fault = graphics_.programs().error();
            } catch (const GraphicsError& error) {
                gl::clearErrors();
                check.fault = error.what();
            }
            check.fault.resize(std::min(check.fault.size(), check.fault.find('\n')));
            out.push_back(std::move(check));
        }
    }

private:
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

} // namespace shadelab

#include "tests/support/picture.h"

#include "base/text.h"
#include "document/shot_maker.h"
#include "engines/offline_renderer.h"
#include "gl/context.h"
#include "tests/support/system.h"

#include <iomanip>
#include <sstream>

namespace shadelab::test {

SettingEdits flags(std::string_view text) {
    std::istringstream words{std::string(text)};
    SettingEdits edits;
    for (std::string flag, value; words >> flag >> std::quoted(value, '\'');) {
        if (!edits.empty() && edits.back().key == flag.substr(2) &&
            findSetting(edits.back().key).isRepeatable()) {
            edits.back().values.push_back(value);
        } else {
            edits.push_back(typedEdit(flag.substr(2), {value}));
        }
    }
    return edits;
}

Document load(const std::string& source) {
    Progress progress;
    return openDocument(source, progress);
}

Document squareOf(const Material& material) {
    const Folder folder;
    PolygonMesh polygons = load(folder.write("square.obj", kSquare)).scene->root().model->polygons();
    for (const vec2& uv : polygons.uvs) {
        polygons.moreUvs[1].emplace_back(1 - uv.x, uv.y);
    }
    const Node root{.model = std::make_shared<const Model>(std::move(polygons), std::vector{material})};
    return {.scene = std::make_shared<const Scene>(root)};
}

Shot shotOf(const std::string& source, std::string_view settings) {
    return shotOf(load(source), settings);
}

Shot shotOf(const Document& document, std::string_view settings) {
    Progress progress;
    static const auto shaders = std::make_shared<ShaderLibrary>();
    static ShotMaker maker(false, std::make_shared<BrdfLibrary>(), shaders);
    shaders->reload(); // A test may have written the same file again.
    return maker.make(document, withEdits(withEdits({}, document.settings), flags(settings)), progress);
}

GpuResources& graphics() {
    // Never destroyed: the driver may be gone by the time statics are.
    static const gl::Context* const context = createTestContext().release();
    if (context == nullptr) {
        throw std::runtime_error("the tests need EGL");
    }
    static auto* const resources = new GpuResources();
    return *resources;
}

Image render(const std::string& source, std::string_view settings, Encoding encoding) {
    return OfflineRenderer(graphics).render(
        shotOf(source, fmt::format("--preset plain --size 128x128 {}", settings)), encoding);
}

dvec2 ndcOf(ivec2 pixel, const Image& image) {
    return ((dvec2(pixel) + 0.5) / dvec2(image.size()) - 0.5) * dvec2(2, -2);
}

dvec3 levelsAt(const Image& image, dvec2 ndc) {
    const ivec2 pixel =
        glm::clamp(ivec2((ndc * dvec2(0.5, -0.5) + 0.5) * dvec2(image.size())), ivec2(0), image.size() - 1);
    return glm::round(dvec3(image.at(pixel.x, pixel.y)) * 255.0);
}

dvec3 toLevels(const dvec3& linear) {
    const auto encode = [](double x) {
        return 255 * (x <= 0.0031308 ? 12.92 * glm::max(x, 0.0)
                                     : 1.055 * std::pow(glm::min(x, 1.0), 1 / 2.4) - 0.055);
    };
    return {encode(linear.r), encode(linear.g), encode(linear.b)};
}

testing::AssertionResult areNear(const dvec3& actual, const dvec3& expected, double tolerance) {
    if (glm::all(glm::lessThanEqual(glm::abs(actual - expected), dvec3(tolerance)))) {
        return testing::AssertionSuccess();
    }
    return testing::AssertionFailure()
           << fmt::format("got {:.6g}, {:.6g}, {:.6g}; expected {:.6g}, {:.6g}, {:.6g}", actual.x, actual.y,
                          actual.z, expected.x, expected.y, expected.z);
}

testing::AssertionResult shows(const Image& image, dvec2 ndc, const dvec3& linear, double tolerance) {
    return areNear(levelsAt(image, ndc), toLevels(linear), tolerance)
           << fmt::format(" at {:.3f}, {:.3f}", ndc.x, ndc.y);
}

double agreement(const Image& a, const Image& b, double tolerance) {
    int covered = 0;
    int agreeing = 0;
    forPixels(a, 1, [&](ivec2 pixel, dvec2) {
        const vec3 first = a.at(pixel.x, pixel.y);
        const vec3 second = b.at(pixel.x, pixel.y);
        if (first != vec3(0) || second != vec3(0)) {
            ++covered;
            agreeing += maxComponent(glm::abs(first - second)) * 255 <= tolerance + 1e-3 ? 1 : 0;
        }
    });
    return covered == 0 ? 0 : static_cast<double>(agreeing) / covered;
}

double meanOf(const Image& image) {
    double sum = 0;
    forPixels(image, 1, [&](ivec2 at, dvec2) { sum += image.at(at.x, at.y).g; });
    return sum / (image.width() * image.height());
}

void forPixels(const Image& image, int step, const std::function<void(ivec2, dvec2)>& visit) {
    for (int y = step / 2; y < image.height(); y += step) {
        for (int x = step / 2; x < image.width(); x += step) {
            visit({x, y}, ndcOf({x, y}, image));
        }
    }
}

} // namespace shadelab::test

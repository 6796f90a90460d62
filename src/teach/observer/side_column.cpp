#include "teach/observer/side_column.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "base/unicode.h"
#include "engines/engine_list.h"
#include "image/metrics.h"
#include "teach/observer/camera_guides.h"
#include "teach/observer/ray_guides.h"

#include <fmt/format.h>
#include <numeric>
#include <utility>

namespace shadelab {
namespace {

constexpr float kRowHeight = 1.15F;
constexpr float kSmall = 0.85F;
constexpr int kDeepestBranch = 7;

void dropRay(Settings& settings) {
    settings.overlays.diagram.rays.pixel.reset();
}

/// A branch's own are listed if they add at least `least`. Shadow rays always are, as a blocked one adds
/// nothing.
bool isListed(const RayBranch& branch, int depth, double least) {
    return depth <= kDeepestBranch &&
           (maxComponent(branch.total()) >= least || (branch.kind == RayKind::Shadow && depth <= 1));
}

int rowsOf(const RayBranch& branch, int depth, double least) {
    int rows = 1;
    for (const RayBranch& next : branch.branches) {
        rows += isListed(next, depth + 1, least) ? rowsOf(next, depth + 1, least) : 0;
    }
    return rows;
}

/// What the rays add that have no row.
dvec3 unlistedIn(const RayBranch& branch, int depth, double least) {
    dvec3 sum(0);
    for (const RayBranch& next : branch.branches) {
        sum += isListed(next, depth + 1, least) ? unlistedIn(next, depth + 1, least) : next.total();
    }
    return sum;
}

std::string describeBranch(const RayBranch& branch) {
    const std::string target = printable(branch.target);
    if (branch.kind != RayKind::Shadow) {
        return fmt::format("{}: {}", lookOf(branch.kind).name, target);
    }
    return branch.blocked == 0 ? fmt::format("{}: free", target)
           : branch.blocked == branch.rays
               ? fmt::format("{}: blocked", target)
               : fmt::format("{}: {} of {} free", target, branch.rays - branch.blocked, branch.rays);
}

} // namespace

SideColumn::SideColumn(Canvas& canvas, Controls& controls, const Box& box)
    : canvas_(canvas), controls_(controls), left_(box.grown(-0.7F)) {
    if (box.size().x > 1.9F * kWidth) {
        second_ = {{box.center().x + 0.4F, left_.min.y}, left_.max};
        left_.max.x = box.center().x - 0.4F;
    }
    canvas_.fill(box, kPlotCard);
    controls_.add({"column", "", box, {}}); // A click stops here.
}

void SideColumn::breakColumn() {
    left_ = std::exchange(second_, std::nullopt).value_or(left_);
}

Box SideColumn::take(float height, float gap) {
    const Box taken{left_.min, {left_.max.x, left_.min.y + height}};
    left_.min.y += height + gap;
    return taken;
}

void SideColumn::addHeading(std::string_view words, std::function<void(Settings&)> close) {
    const Box row = take(1.3F, 0.15F);
    canvas_.text(row.at({0, 0.5F}), words, {.isStrong = true});
    if (close) {
        controls_.button({row.max - 1.3F, row.max}, "×", false, "Puts this away.", std::move(close));
    }
}

void SideColumn::addRow(std::string_view name, std::string_view value, const vec3& color) {
    const Box row = take(kRowHeight, 0);
    canvas_.text(row.at({0, 0.5F}), canvas_.elided(std::string(name), row.size().x - 2),
                 {kPlotDimText, kSmall});
    canvas_.text(row.at({1, 0.5F}), value, {color, kSmall, kRightAligned});
}

void SideColumn::addNote(std::string_view words, const vec3& color) {
    take(canvas_.paragraph(left_.min, left_.size().x, words, {color, kSmall}));
}

void SideColumn::addInset(const Image& picture, const Settings& settings) {
    const vec2 size = settings.output.size;
    const float scale = glm::min(left_.size().x / size.x, (second_ ? 0.8F : 0.27F) * left_.size().y / size.y);
    const Box box = Box::around(take(scale * size.y, 0.5F).center(), scale * size);
    canvas_.picture(box, picture);
    canvas_.outline(box, {kFrustumColor, 0.08F});
    if (const std::optional<ivec2>& pixel = settings.overlays.diagram.rays.pixel) {
        const vec2 place = box.at((vec2(*pixel) + 0.5F) / size);
        canvas_.ring(place, 0.35F, {kPlotPaper, 0.26F});
        canvas_.ring(place, 0.35F, {kPlotText, 0.1F});
    }
    controls_.add({"inset", "The camera's picture. Click or drag to choose a pixel's rays.", box,
                   [box, size](vec2 place, Settings& changed) {
                       choosePixel(changed, glm::clamp(box.shareOf(place) * size, vec2(0), size - 1.0F),
                                   size);
                   }});
}

void SideColumn::addSpaces(Space chosen) {
    static constexpr std::array<std::string_view, 3> kNames = {"World", "Eye", "NDC"};
    controls_.tabs(
        take(kButtonHeight, 0.5F), kNames, static_cast<size_t>(stageOf(chosen)),
        [](size_t index, Settings& settings) {
            settings.overlays.diagram.space = std::array{Space::World, Space::Eye, Space::Ndc}[index];
        });
}

void SideColumn::addPlaneSliders(const Observation& observation, const Scene& scene) {
    const Camera& camera = observation.camera;
    // Both run over the same range, on a logarithmic scale.
    const dvec2 range =
        dvec2(observation.hasObserver ? 0.02 : 1e-5, 3) * (camera.distance() + scene.frame().radius());
    for (const bool isFar : {false, true}) {
        const double depth = isFar ? camera.farPlane : camera.nearPlane;
        const double share = std::log(glm::max(depth, range.x) / range.x) / std::log(range.y / range.x);
        controls_.slider(take(kSliderHeight, 0.1F), isFar ? "far" : "near", formatShort(depth), share,
                         kFrustumColor, [=](double moved, Settings& settings) {
                             const double wanted = range.x * std::pow(range.y / range.x, moved);
                             if (observation.hasObserver) {
                                 observation.pin(settings);
                             }
                             (isFar ? settings.camera.farPlane : settings.camera.nearPlane) =
                                 isFar ? glm::max(wanted, 1.02 * camera.nearPlane)
                                       : glm::min(wanted, camera.farPlane / 1.02);
                         });
    }
}

void SideColumn::addMatrices(const Observation& observation, const Scene& scene) {
    const Camera& camera = observation.camera;
    const auto addMatrix = [&](std::string_view title, const dmat4& matrix, bool isApplied) {
        canvas_.text(take(1, 0.2F).at({0, 0.5F}), title, {isApplied ? kPlotText : kPlotDimText, kSmall});
        drawMatrix(canvas_, take(4.3F, 0.5F), matrix, 4, isApplied ? kPlotColorOfB : 0.9F * kPlotText);
    };
    addMatrix("View: from the world to the eye", camera.viewMatrix(), observation.stage > 0.5);
    addMatrix("Projection: to clip space; ÷ w gives NDC", camera.projectionMatrix(), observation.stage > 1.5);

    const Space space = observation.stage > 1.5   ? Space::Ndc
                        : observation.stage > 0.5 ? Space::Eye
                                                  : Space::World;
    const dvec3 target = transformPoint(worldTo(space, camera), camera.target);
    const auto shown = [&](double value) {
        return formatShort(std::abs(value) < 1e-9 * (space == Space::Ndc ? 1 : camera.distance()) ? 0
                                                                                                  : value);
    };
    addRow("The target is at", fmt::format("{}, {}, {}", shown(target.x), shown(target.y), shown(target.z)));
    take(0);

    addPlaneSliders(observation, scene);
    if (space == Space::Ndc && !camera.isParallel() && camera.nearPlane < 0.1 * camera.farPlane) {
        addNote("Raise near, and the depths crowd less.", kPlotColorOfB);
    }
}

void SideColumn::addTree(const TreeReport* tree, const Settings& settings, std::string_view fault) {
    const auto& field = std::get<field::Enum>(findSetting("tree").field);
    const RayQuery& query = settings.overlays.diagram.rays;
    addHeading("How rays find triangles", [](Settings& changed) {
        changed.overlays.diagram.rays = {changed.overlays.diagram.rays.pixel};
    });
    const auto labels = mapToVector(std::span(field.choices).subspan(1), &Choice::label);
    controls_.tabs(take(kButtonHeight), labels, field.get(settings) - 1,
                   [&field](size_t index, Settings& changed) { field.set(changed, index + 1); });
    if (tree == nullptr) {
        addNote(!fault.empty()               ? fault
                : engineOf(settings).isTruth ? "The truth always uses Embree, whose tree cannot be shown."
                                             : "Embree's tree cannot be shown. Choose one of these.");
        return;
    }
    constexpr double kDepthsOnSlider = 16;
    controls_.slider(take(kSliderHeight, 0.1F), "Cells to depth", std::to_string(query.treeDepth),
                     query.treeDepth / kDepthsOnSlider, kPlotColorOfA, [](double share, Settings& changed) {
                         RayQuery& own = changed.overlays.diagram.rays;
                         own.treeDepth = std::max(static_cast<int>(std::round(share * kDepthsOnSlider)),
                                                  own.countsTests ? 0 : 1);
                     });
    addRow(tree->isCutShort ? fmt::format("Cells drawn, only to depth {}", tree->levels.size() - 1)
                            : "Cells drawn",
           withThousands(tree->cells));
    addRow("Memory", fmt::format("{} KiB", withThousands((tree->bytes + 1023) / 1024)));
    if (query.pixel) {
        addRow("Cells that the ray visits", withThousands(tree->visited.size()), colorOfVisit(0));
        addRow("Triangles that it tests", withThousands(tree->testsOfRay), colorOfVisit(0));
    }
    if (!tree->testsByPixel.empty()) {
        const double sum = std::accumulate(tree->testsByPixel.begin(), tree->testsByPixel.end(), 0.0);
        addRow("Tests for a pixel, on average",
               formatShort(sum / static_cast<double>(tree->testsByPixel.size())));
        drawScale(canvas_, take(1.7F), heatColor, {"0", "10", "100", "1,000"});
    }
    take(0.2F);
}

void SideColumn::addLight(const Box& row, const dvec3& light, const vec3& color) {
    constexpr float kColumn = 2.35F;
    for (int i = 0; i < 3; ++i) {
        const std::string text = formatFixed(light[i], light[i] < 10 ? 3 : light[i] < 1000 ? 1 : 0);
        canvas_.text(row.at({1, 0.5F}) - vec2(kColumn * static_cast<float>(2 - i), 0), text,
                     {text == "0.000" ? 0.7F * kPlotDimText : color, 0.8F, kRightAligned});
    }
}

void SideColumn::addBranch(const RayBranch& branch, int depth, double least, float parentY) {
    constexpr float kIndent = 0.55F;
    const Box row = take(kRowHeight, 0);
    const vec2 node = row.at({0, 0.5F}) + vec2(0.2F + kIndent * static_cast<float>(depth), 0);
    const vec3 color = branch.blocked == branch.rays ? kBlockedColor : lookOf(branch.kind).color;
    if (depth > 0) {
        canvas_.polyline(std::array{vec2(node.x - kIndent, parentY + 0.3F), node - vec2(kIndent, 0), node},
                         {kPlotDimText, 0.06F});
    }
    canvas_.disc(node, 0.2F, color);
    const Lettering lettering{color, 0.8F};
    canvas_.text(node + vec2(0.45F, 0),
                 canvas_.elided(describeBranch(branch), row.max.x - 7.4F - node.x, lettering), lettering);
    addLight(row, branch.adds, kPlotText);
    for (const RayBranch& next : branch.branches) {
        if (isListed(next, depth + 1, least)) {
            addBranch(next, depth + 1, least, node.y);
        }
    }
}

void SideColumn::addRays(const PixelRays& rays, const Settings& settings) {
    const ivec2 pixel = settings.overlays.diagram.rays.pixel.value_or(ivec2(0));
    addHeading(fmt::format("The rays of pixel {}, {}", pixel.x, pixel.y), dropRay);
    if (!engineOf(settings).has(Feature::Rays)) {
        addNote("A rasteriser has no rays, so the ray tracer's are shown.");
    }
    const int drawn = rays.shown.empty() ? 0 : rays.shown.back().sample + 1;
    if (drawn < rays.samples) {
        addNote(fmt::format("{} of its {} {} drawn; all are summed.", drawn, counted(rays.samples, "sample"),
                            drawn == 1 ? "is" : "are"));
    }
    if (!rays.photons.empty()) {
        addNote(fmt::format("The dots are the gathered photons: {}.", withThousands(rays.photons.size())),
                kPlotColorOfB);
    }
    const Box head = take(kRowHeight, 0);
    canvas_.text(head.at({0, 0.5F}), "what each adds", {kPlotDimText, 0.8F});
    for (int i = 0; i < 3; ++i) {
        canvas_.text(head.at({1, 0.5F}) - vec2(2.35F * static_cast<float>(2 - i), 0),
                     std::string(1, "RGB"[i]), {kPlotAxisColors[i], 0.8F, kRightAligned});
    }
    const int room = static_cast<int>(left_.size().y / kRowHeight) - 2;
    double least = -1;
    for (int i = 0; i < 100 && rowsOf(rays.tree, 0, least) > room; ++i) {
        least = glm::max(1.4 * least, 1e-6);
    }
    addBranch(rays.tree, 0, least, 0);
    if (const dvec3 rest = unlistedIn(rays.tree, 0, least); maxComponent(rest) > 0) {
        const Box row = take(kRowHeight, 0);
        canvas_.text(row.at({0, 0.5F}), "all fainter rays", {kPlotDimText, 0.8F});
        addLight(row, rest, kPlotText);
    }
    const Box sum = take(kRowHeight + 0.2F);
    canvas_.line(sum.min, sum.at({1, 0}), {kPlotDimText, 0.06F});
    canvas_.plate(Box::around(sum.at({0, 0.5F}) + vec2(0.45F, 0.05F), vec2(0.9F)),
                  linearToSrgb(glm::clamp(vec3(rays.tree.total()), 0.0F, 1.0F)));
    canvas_.text(sum.at({0, 0.5F}) + vec2(1.3F, 0), "the pixel's light", {.size = 0.8F, .isStrong = true});
    addLight(sum, rays.tree.total(), kPlotText);
}

void SideColumn::addFormFactors(const FormFactors& factors) {
    addHeading("Form factors from the patch", dropRay);
    const double largest = largestFactor(factors);
    drawScale(canvas_, take(1.7F), colorOfFactor,
              {formatFixed(largest / 100, 5), formatFixed(largest / 10, 4), formatFixed(largest, 3)});

    const float side = glm::clamp(left_.size().y - 10.5F, 5.0F, 14.0F);
    const Box disc = Box::around(take(side).center(), vec2(side));
    canvas_.picture(disc, factors.hemisphere);
    canvas_.shade(disc, [&](vec2 place) {
        return vec4(kPlotCard, glm::distance(place, disc.center()) > side / 2 ? 1 : 0);
    });
    canvas_.ring(disc.center(), side / 2, {kPlotTeal, 0.12F});
    addNote("What it sees, on the base of its hemisphere. Each share of this disc is a form factor.");

    const auto room = static_cast<size_t>(glm::max(left_.size().y / kRowHeight - 3, 0.0F));
    double sum = factors.escapes;
    double others = 0;
    for (size_t i = 0; i < factors.byMaterial.size(); ++i) {
        const auto& [name, factor] = factors.byMaterial[i];
        sum += factor;
        if (i < room) {
            addRow(name.empty() ? "the model" : printable(name), formatFixed(factor, 3));
        } else {
            others += factor;
        }
    }
    if (others > 0) {
        addRow("other surfaces", formatFixed(others, 3));
    }
    addRow("out of the scene", formatFixed(factors.escapes, 3));
    addRow("sum", formatFixed(sum, 3), kPlotTeal);
}

} // namespace shadelab

#include "measure/choice/cost_plot.h"

#include "base/algorithm.h"
#include "draw/overlays.h"
#include "draw/plot_colors.h"
#include "draw/text_drawing.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr float kPointWidth = 1.45F; // In text sizes.

/// From the one that is drawn lowest.
enum class Rank { Other, Efficient, Choice };

Rank rankOf(const Variant& variant, std::span<const Variant> all, std::optional<double> budgetMs) {
    return budgetMs && chooseWithin(*budgetMs, all) == &variant ? Rank::Choice
           : isEfficient(variant, all)                          ? Rank::Efficient
                                                                : Rank::Other;
}

vec3 colorOf(Rank rank) {
    return rank == Rank::Choice ? kPlotColorOfA : rank == Rank::Efficient ? kPlotColorOfB : kPlotDimText;
}

/// In text sizes.
float smallWidthOf(Rank rank) {
    return rank == Rank::Choice ? 0.85F : rank == Rank::Efficient ? 0.6F : 0.4F;
}

Mark textAt(vec2 center, std::string text, const vec3& color) {
    return {.shape = Mark::Shape::Text, .at = center, .color = color, .text = std::move(text)};
}

/// The next of 1, 2, 5, 10, 20 and so on, that is at least `value`.
double roundUp(double value) {
    const double decade = std::pow(10, std::floor(std::log10(value)));
    return decade * (value <= decade ? 1 : value <= 2 * decade ? 2 : value <= 5 * decade ? 5 : 10);
}

/// The nearest free box of `size` within `room`: beside the point, or else below or above it.
std::optional<Box> placeName(vec2 point, vec2 size, float gap, const Box& room, std::span<const Box> taken) {
    const vec2 half = size / 2.0F;
    std::vector<vec2> centers = {point + vec2(half.x + gap, 0), point - vec2(half.x + gap, 0)};
    for (const float rows : {0.0F, 0.5F, 1.0F, 1.5F}) {
        for (const float side : {1.0F, -1.0F}) {
            for (const float shift : {0.0F, -1.0F, 1.0F}) {
                const float x = glm::max(point.x + shift * (half.x - gap), room.min.x + half.x);
                centers.emplace_back(glm::min(x, room.max.x - half.x),
                                     point.y + side * (gap + half.y + rows * size.y));
            }
        }
    }
    for (const vec2 center : centers) {
        const Box box = Box::around(center, size);
        const auto overlaps = [&](const Box& other) {
            return glm::all(glm::lessThan(box.min, other.max)) && glm::all(glm::lessThan(other.min, box.max));
        };
        if (glm::clamp(center, room.min + half - 1.0F, room.max - half + 1.0F) == center &&
            noneOf(taken, overlaps)) {
            return box;
        }
    }
    return std::nullopt;
}

void drawList(Image& sheet, vec2 corner, std::span<const Variant> variants, std::optional<double> budgetMs) {
    constexpr size_t kMostRows = 40;
    const size_t rows = std::min(variants.size(), kMostRows);
    const float height =
        glm::min((static_cast<float>(sheet.height()) - corner.y - 20) / static_cast<float>(rows + 1), 26.0F);
    const auto drawRow = [&](const std::array<std::string, 4>& cells, const vec3& color) {
        const TextStyle style{glm::min(0.85F * height, 15.0F), color};
        for (const auto& [cell, right] : {std::pair(0, 18), {1, 88}, {2, 146}}) {
            drawText(sheet, corner + vec2(right - textWidth(cells[cell], style), 0), cells[cell], style);
        }
        const int room = sheet.width() - static_cast<int>(corner.x) - 176;
        drawText(sheet, corner + vec2(162, 0), cells[3], fitted(style, cells[3], room));
        corner.y += height;
    };
    drawRow(
        {"", "cost", "FLIP", rows < variants.size() ? fmt::format("the first {} variants", rows) : "variant"},
        kPlotText);
    for (size_t i = 0; i < rows; ++i) {
        const Variant& variant = variants[i];
        drawRow({std::to_string(i + 1), formatDuration(variant.cost.median),
                 fmt::format("{:.4f}", variant.error->flip), nameOf(variant)},
                colorOf(rankOf(variant, variants, budgetMs)));
    }
}

} // namespace

CostPlot::CostPlot(std::span<const Variant> variants, std::optional<double> budgetMs, vec2 size,
                   float textSize, Points points)
    : variants_(variants), budgetMs_(budgetMs), em_(textSize), points_(points),
      origin_(3.4F * em_, size.y - 3 * em_), far_(size.x - em_, 1.8F * em_) {
    dvec2 costs(budgetMs.value_or(variants.empty() ? 1 : variants.front().cost.median));
    double mostFlip = 1e-4;
    for (const Variant& variant : variants) {
        costs = {glm::min(costs.x, variant.cost.median), glm::max(costs.y, variant.cost.median)};
        mostFlip = glm::max(mostFlip, 1.05 * variant.error->flip + variant.error->noise.value_or(0));
    }
    efficient_ = efficientOnes(variants);
    costs_ = glm::max(costs, 1e-4) * dvec2(1 / 1.3, 1.3);
    mostFlip = variants.empty() ? mostFlip_ : mostFlip;
    flipStep_ = roundUp(mostFlip / 8);
    mostFlip_ = mostFlip;
}

vec2 CostPlot::placeOf(double milliseconds, double flip) const {
    const double along =
        std::log(glm::max(milliseconds, costs_.x) / costs_.x) / std::log(costs_.y / costs_.x);
    return glm::mix(origin_, far_, vec2(along, glm::max(flip, 0.0) / mostFlip_));
}

float CostPlot::widthOf(const Variant& variant) const {
    return em_ *
           (points_ == Points::Numbered ? kPointWidth : smallWidthOf(rankOf(variant, variants_, budgetMs_)));
}

std::optional<size_t> CostPlot::variantAt(vec2 place) const {
    std::optional<size_t> found;
    float nearest = 0.7F * kPointWidth * em_;
    for (size_t i = 0; i < variants_.size(); ++i) {
        if (const float distance = glm::distance(place, placeOf(variants_[i])); distance < nearest) {
            nearest = distance;
            found = i;
        }
    }
    return found;
}

void CostPlot::drawAxes(std::vector<Mark>& marks) const {
    const auto line = [&](vec2 from, vec2 to, const vec3& color) {
        marks.push_back({Mark::Shape::Line, from, to, 0.07F * em_, color});
    };
    for (int i = 0; i * flipStep_ < 1.001 * mostFlip_; ++i) {
        const vec2 at = placeOf(costs_.x, i * flipStep_);
        line(at, {far_.x, at.y}, kPlotGrid);
        marks.push_back(textAt(at - vec2(1.7F * em_, 0), fmt::format("{:g}", i * flipStep_), kPlotDimText));
    }
    float lastLabel = -far_.x;
    // A narrow range needs more ticks than 1, 2 and 5.
    const auto after = [&](double cost) {
        return costs_.y < 8 * costs_.x
                   ? roundUp(cost / 10) * (std::floor(cost / roundUp(cost / 10) + 1e-6) + 1)
                   : roundUp(1.001 * cost);
    };
    double cost = costs_.x;
    while ((cost = after(cost)) < costs_.y) {
        const vec2 at = placeOf(cost, 0);
        if (at.x > lastLabel + 3.2F * em_) {
            line(at, {at.x, far_.y}, kPlotGrid);
            marks.push_back(textAt(at + vec2(0, 0.9F * em_), fmt::format("{:g}", cost), kPlotDimText));
            lastLabel = at.x;
        }
    }
    marks.push_back(textAt({(origin_.x + far_.x) / 2, origin_.y + 2.3F * em_},
                           "cost in ms, on a logarithmic scale", kPlotText));
    marks.push_back(textAt({origin_.x - 1.7F * em_, far_.y - 1.2F * em_}, "FLIP", kPlotText));
    if (budgetMs_) {
        const vec2 foot = placeOf(*budgetMs_, 0);
        line(foot, {foot.x, far_.y - 0.4F * em_}, kPlotColorOfA);
        marks.push_back(
            textAt({glm::clamp(foot.x, origin_.x + 3 * em_, far_.x - 3 * em_), far_.y - 1.1F * em_},
                   fmt::format("budget {:g} ms", *budgetMs_), kPlotColorOfA));
    }
}

void CostPlot::drawPoints(std::vector<Mark>& marks) const {
    for (size_t i = 1; i < efficient_.size(); ++i) {
        marks.push_back({Mark::Shape::Line, placeOf(*efficient_[i - 1]), placeOf(*efficient_[i]), 0.13F * em_,
                         kPlotColorOfB});
    }
    for (const Variant& variant : variants_) {
        if (points_ == Points::Small && !isEfficient(variant, variants_)) {
            continue;
        }
        const double noise = variant.error->noise.value_or(0);
        marks.push_back({Mark::Shape::Line, placeOf(variant.cost.median, variant.error->flip - noise),
                         placeOf(variant.cost.median, variant.error->flip + noise), 0.1F * em_,
                         0.7F * kPlotDimText});
    }
    for (const Rank rank : {Rank::Other, Rank::Efficient, Rank::Choice}) {
        for (size_t i = 0; i < variants_.size(); ++i) {
            if (rankOf(variants_[i], variants_, budgetMs_) == rank) {
                const vec2 at = placeOf(variants_[i]);
                const float width = widthOf(variants_[i]);
                const std::string number = points_ == Points::Numbered ? std::to_string(i + 1) : "";
                marks.push_back({Mark::Shape::Disc, at, {}, width + 0.2F * em_, kPlotPaper});
                marks.push_back({Mark::Shape::Disc, at, {}, width, colorOf(rank), number});
            }
        }
    }
}

/// What no name may cover: the points, and the line that joins them.
std::vector<Box> CostPlot::obstacles() const {
    std::vector<Box> boxes;
    for (const Variant& variant : variants_) {
        boxes.push_back(Box::around(placeOf(variant), vec2(widthOf(variant))));
    }
    for (size_t i = 1; i < efficient_.size(); ++i) {
        const vec2 from = placeOf(*efficient_[i - 1]);
        const vec2 to = placeOf(*efficient_[i]);
        const int steps = static_cast<int>(2 * glm::distance(from, to) / em_);
        for (int step = 1; step < steps; ++step) {
            const float share = static_cast<float>(step) / static_cast<float>(steps);
            boxes.push_back(Box::around(glm::mix(from, to, share), vec2(0)));
        }
    }
    return boxes;
}

/// Each goes as near to its point as there is room, with a line to it, and is left out where there is none.
void CostPlot::drawNames(std::vector<Mark>& marks) const {
    std::vector<const Variant*> named = efficient_;
    const Variant* choice = budgetMs_ ? chooseWithin(*budgetMs_, variants_) : nullptr;
    std::stable_partition(named.begin(), named.end(), [&](const Variant* some) { return some == choice; });
    for (const Variant& variant : variants_) {
        if (points_ == Points::Numbered && variants_.size() <= 12 && !isEfficient(variant, variants_)) {
            named.push_back(&variant);
        }
    }
    std::vector<Box> taken = obstacles();
    for (const Variant* variant : named) {
        const std::string number = fmt::format("{}: ", variant - variants_.data() + 1);
        const std::string name = (points_ == Points::Numbered ? number : "") + nameOf(*variant);
        const vec2 point = placeOf(*variant);
        const vec2 size(static_cast<float>(textWidth(name, {em_})) + em_, 1.4F * em_);
        if (points_ == Points::Numbered && size.x > 0.4F * (far_.x - origin_.x)) {
            continue; // It would hide the plot, and the list has it.
        }
        const float gap = (widthOf(*variant) + em_) / 2;
        const Box room{{origin_.x, far_.y - 0.5F * em_}, {far_.x + em_, origin_.y}};
        if (const std::optional<Box> box = placeName(point, size, gap, room, taken)) {
            const vec3 color = colorOf(rankOf(*variant, variants_, budgetMs_));
            const vec2 end = glm::clamp(point, box->min, box->max);
            const vec2 start = point + glm::normalize(end - point) * widthOf(*variant) / 2.0F;
            marks.push_back({Mark::Shape::Line, start, end, 0.07F * em_, color});
            marks.push_back({.shape = Mark::Shape::Label, .at = box->center(), .color = color, .text = name});
            taken.push_back(box->grown(0.1F * em_));
            taken.push_back({glm::min(start, end), glm::max(start, end)});
        }
    }
}

std::vector<Mark> CostPlot::draw() const {
    std::vector<Mark> marks;
    drawAxes(marks);
    drawPoints(marks);
    drawNames(marks);
    return marks;
}

std::string nameOf(const Variant& variant) {
    return variant.edits.empty() ? "as given" : describeEdits(variant.edits);
}

Image drawCostPlot(std::span<const Variant> variants, std::optional<double> budgetMs) {
    constexpr float kEm = 16;
    constexpr ivec2 kSize(1120, 620);
    Image plot(kSize, 3, SampleType::Byte);
    fillRectangle(plot, ivec2(0), kSize, vec4(kPlotPaper, 1));
    drawMarks(plot, CostPlot(variants, budgetMs, kSize, kEm).draw(), kEm);
    return plot;
}

Image drawCostSheet(std::span<const Variant> variants, std::optional<double> budgetMs,
                    const std::string& title) {
    constexpr float kEm = 16;
    constexpr ivec2 kSize(1440, 760);
    constexpr vec2 kPlotCorner(16, 76);
    constexpr vec2 kPlotSize(820, 640);
    Image sheet(kSize, 3, SampleType::Byte);
    fillRectangle(sheet, ivec2(0), kSize, vec4(kPlotPaper, 1));
    const auto caption = [&](int y, const std::string& text, const TextStyle& style) {
        drawText(sheet, {24, y}, text, fitted(style, text, kSize.x - 48));
    };
    caption(16, title, {20, kPlotText, true});
    caption(44, std::string(kCostPlotKey), {kEm, kPlotDimText});
    std::vector<Mark> marks = CostPlot(variants, budgetMs, kPlotSize, kEm).draw();
    for (Mark& mark : marks) {
        mark.at += kPlotCorner;
        mark.to += kPlotCorner;
    }
    drawMarks(sheet, marks, kEm);
    drawList(sheet, kPlotCorner + vec2(kPlotSize.x + 16, 6), variants, budgetMs);
    if (budgetMs) {
        caption(kSize.y - 32, describeChoice(*budgetMs, variants), {kEm, kPlotColorOfA});
    }
    return sheet;
}

} // namespace shadelab

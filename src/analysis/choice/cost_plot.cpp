#include "analysis/choice/cost_plot.h"

#include "analysis/drawing/plot_colors.h"
#include "analysis/drawing/text_drawing.h"
#include "analysis/overlays.h"

#include <algorithm>
#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr float kPointWidth = 1.45F; // In text sizes.

Mark textAt(vec2 center, std::string text, const vec3& color) {
    return {.shape = Mark::Shape::Text, .at = center, .color = color, .text = std::move(text)};
}

/// The next of 1, 2, 5, 10, 20 and so on, that is at least `value`.
double roundUp(double value) {
    const double decade = std::pow(10, std::floor(std::log10(value)));
    return decade * (value <= decade ? 1 : value <= 2 * decade ? 2 : value <= 5 * decade ? 5 : 10);
}

vec3 colorOf(const Variant& variant, std::span<const Variant> all, std::optional<double> budgetMs) {
    return budgetMs && chooseWithin(*budgetMs, all) == &variant ? kPlotColorOfA
           : isEfficient(variant, all)                          ? kPlotColorOfB
                                                                : kPlotDimText;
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
                colorOf(variant, variants, budgetMs));
    }
}

} // namespace

CostPlot::CostPlot(std::span<const Variant> variants, std::optional<double> budgetMs, vec2 size,
                   float textSize)
    : variants_(variants), budgetMs_(budgetMs), em_(textSize), origin_(3.4F * em_, size.y - 3 * em_),
      far_(size.x - em_, 1.8F * em_) {
    dvec2 costs(budgetMs.value_or(variants.empty() ? 1 : variants.front().cost.median));
    double mostFlip = 1e-4;
    for (const Variant& variant : variants) {
        costs = {glm::min(costs.x, variant.cost.median), glm::max(costs.y, variant.cost.median)};
        mostFlip = glm::max(mostFlip, 1.05 * variant.error->flip + variant.error->noise.value_or(0));
        if (isEfficient(variant, variants)) {
            efficient_.push_back(&variant);
        }
    }
    std::sort(efficient_.begin(), efficient_.end(),
              [](const Variant* a, const Variant* b) { return a->cost.median < b->cost.median; });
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
        const double noise = variant.error->noise.value_or(0);
        marks.push_back({Mark::Shape::Line, placeOf(variant.cost.median, variant.error->flip - noise),
                         placeOf(variant.cost.median, variant.error->flip + noise), 0.1F * em_,
                         0.7F * kPlotDimText});
    }
    // The efficient ones lie on top, and the choice on top of those.
    for (const vec3& color : {kPlotDimText, kPlotColorOfB, kPlotColorOfA}) {
        for (size_t i = 0; i < variants_.size(); ++i) {
            if (colorOf(variants_[i], variants_, budgetMs_) == color) {
                marks.push_back(
                    {Mark::Shape::Disc, placeOf(variants_[i]), {}, (kPointWidth + 0.2F) * em_, kPlotPaper});
                marks.push_back({Mark::Shape::Disc,
                                 placeOf(variants_[i]),
                                 {},
                                 kPointWidth * em_,
                                 color,
                                 std::to_string(i + 1)});
            }
        }
    }
}

/// Each goes on the first side of its point where there is room, and is left out where there is none.
void CostPlot::drawNames(std::vector<Mark>& marks) const {
    std::vector<std::pair<vec2, vec2>> taken; // Centres and half sizes.
    std::vector<const Variant*> named = efficient_;
    for (const Variant& variant : variants_) {
        taken.emplace_back(placeOf(variant), vec2(0.5F * kPointWidth * em_));
        if (variants_.size() <= 12 && !isEfficient(variant, variants_)) {
            named.push_back(&variant);
        }
    }
    for (size_t i = 1; i < efficient_.size(); ++i) {
        const vec2 from = placeOf(*efficient_[i - 1]);
        const vec2 to = placeOf(*efficient_[i]);
        const int steps = static_cast<int>(2 * glm::distance(from, to) / em_);
        for (int step = 1; step < steps; ++step) {
            taken.emplace_back(glm::mix(from, to, static_cast<float>(step) / static_cast<float>(steps)),
                               vec2(0));
        }
    }
    for (const Variant* variant : named) {
        const std::string name = fmt::format("{}: {}", variant - variants_.data() + 1, nameOf(*variant));
        const vec2 half = vec2(textWidth(name, {em_}), em_) / 2.0F;
        for (const vec2 side :
             {vec2(1, 0), vec2(-1, 0), vec2(1, -1), vec2(-1, 1), vec2(0, 1), vec2(0, -1), vec2(1, 1)}) {
            const vec2 at = placeOf(*variant) + side * (half + (side.x * side.y == 0 ? 1.05F : 0.75F) * em_);
            const auto covers = [&](const auto& other) {
                return glm::all(glm::lessThan(glm::abs(at - other.first), half + other.second));
            };
            if (at.x - half.x >= origin_.x && at.x + half.x <= far_.x && at.y + half.y < origin_.y &&
                at.y > far_.y && std::none_of(taken.begin(), taken.end(), covers)) {
                marks.push_back(textAt(at, name, colorOf(*variant, variants_, budgetMs_)));
                taken.emplace_back(at, half + 0.2F * em_);
                break;
            }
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
    caption(44,
            "Lower is nearer the truth, and left is faster. The efficient variants are joined, and a bar "
            "shows the truth's noise.",
            {kEm, kPlotDimText});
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

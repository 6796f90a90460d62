#pragma once

#include "draw/canvas.h"
#include "draw/marks.h"
#include "measure/measurement.h"

namespace shadelab {

/// Cost against error, with a point for each variant. They must all have an error, and outlive it.
class CostPlot {
public:
    /// Numbers need large points, and a list that explains them.
    enum class Points { Numbered, Small };

    CostPlot(std::span<const Variant> variants, std::optional<double> budgetMs, vec2 size, float textSize,
             Points points = Points::Numbered);

    std::vector<Mark> draw() const;
    /// The variant whose point is at this place.
    std::optional<size_t> variantAt(vec2 place) const;

private:
    vec2 placeOf(double milliseconds, double flip) const;
    vec2 placeOf(const Variant& variant) const { return placeOf(variant.cost.median, variant.error->flip); }
    void drawAxes(std::vector<Mark>& marks) const;
    void drawPoints(std::vector<Mark>& marks) const;
    void drawNames(std::vector<Mark>& marks) const;
    std::vector<Box> obstacles() const;
    float widthOf(const Variant& variant) const;

    std::span<const Variant> variants_;
    std::vector<const Variant*> efficient_; ///< From the fastest.
    std::optional<double> budgetMs_;
    float em_;
    Points points_;
    vec2 origin_;
    vec2 far_;           ///< The corner opposite the origin.
    dvec2 costs_{1, 10}; ///< The range of each axis.
    double flipStep_ = 0.01;
    double mostFlip_ = 0.05;
};

/// "shadows pcf, ao gtao", or "as given".
std::string nameOf(const Variant& variant);

constexpr std::string_view kCostPlotKey = "Lower is nearer the truth, and left is faster. The efficient "
                                          "variants are joined, and a bar shows the truth's noise.";

/// The plot by itself, with numbered points.
Image drawCostPlot(std::span<const Variant> variants, std::optional<double> budgetMs);
/// The plot under a title, beside a list of the variants.
Image drawCostSheet(std::span<const Variant> variants, std::optional<double> budgetMs,
                    const std::string& title);

} // namespace shadelab

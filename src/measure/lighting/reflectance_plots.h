#pragma once

#include "draw/marks.h"
#include "draw/plot_colors.h"
#include "image/image.h"
#include "measure/lighting/reflectance.h"

namespace shadelab {

struct PlottedModel {
    MaterialBrdf brdf;
    ReflectanceReport report;
    std::string label; ///< "A  GGX".
    vec3 color;        ///< In sRGB.
};

/// Side B, which is the last, or side A. Only one of two gets its letter. `samples` are for its albedo.
PlottedModel plottedSide(const MaterialBrdf& brdf, bool isB, bool hasTwo, int samples);

/// Where the plots' light stands, as directionAt() takes it.
struct PlotLight {
    float angle = 45;
    float azimuth = 0;

    bool operator==(const PlotLight&) const = default;
};

/// The BRDF in the plane of the light, at an angle of the eye that is positive on the light's side.
vec3 inPlaneOfLight(const MaterialBrdf& brdf, const PlotLight& light, float eyeAngle);

/// Three plots side by side: a polar one, the whole lobe, and the albedo against the light's angle.
class ReflectancePlots {
public:
    ReflectancePlots(vec2 size, float textSize) : panel_(size.x / 3, size.y), em_(textSize) {}

    std::vector<Mark> draw(std::span<const PlottedModel> models, const PlotLight& light) const;

    /// The light after a drag that began at `from`, and is now at `to`.
    PlotLight dragged(PlotLight light, vec2 from, vec2 to) const;

private:
    class Canvas;

    float radius() const;
    vec2 origin(int plot) const;
    vec2 inSpace(const vec3& point) const;
    vec2 onChart(vec2 share) const;
    void drawPolar(Canvas& canvas, std::span<const PlottedModel> models, const PlotLight& light,
                   float peak) const;
    void drawLobes(Canvas& canvas, std::span<const PlottedModel> models, const PlotLight& light,
                   float peak) const;
    void drawAlbedo(Canvas& canvas, std::span<const PlottedModel> models, const PlotLight& light) const;

    vec2 panel_;
    float em_;
};

/// The plots, over what was found of each model in words.
Image drawReflectanceSheet(std::span<const PlottedModel> models, const PlotLight& light, ivec2 size);

} // namespace shadelab

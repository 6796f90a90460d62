// The side column's plot of the depth buffer's precision.
#include "render/depth_format.h"
#include "settings/setting.h"
#include "teach/observer/side_column.h"

namespace shadelab {

namespace {

constexpr std::array kEncodings = {DepthEncoding::Z, DepthEncoding::W, DepthEncoding::Reversed};
constexpr std::array<std::string_view, 3> kEncodingNames = {"Z", "W", "Reversed Z"};
constexpr std::array kEncodingColors = {kPlotColorOfB, kPlotColorOfA, kPlotGreen};

/// In the file's units.
double depthStepAt(double distance, const VisibilitySettings& visibility, const Camera& camera) {
    const double range = camera.farPlane - camera.nearPlane;
    return range * DepthFormat(visibility, camera)
                       .stepAt(glm::clamp((distance - camera.nearPlane) / range, 0.0, 1.0));
}

/// Distance runs from the near plane to the far. Both axes are logarithmic.
class DepthPlot {
public:
    DepthPlot(Canvas& canvas, const Box& box, const Camera& camera)
        : canvas_(canvas), box_(box), camera_(camera),
          low_(glm::log(dvec2(glm::max(camera.nearPlane, 1e-9 * camera.farPlane), 1e-10 * camera.farPlane))),
          high_(std::log(camera.farPlane)) {}

    vec2 placeOf(double distance, double step) const {
        const vec2 share = glm::clamp((glm::log(dvec2(distance, step)) - low_) / (high_ - low_), 0.0, 1.0);
        return box_.at({share.x, 1 - share.y});
    }

    void drawAxes() const {
        const Lettering tick{kPlotDimText, 0.75F, kRightAligned};
        canvas_.plate(box_, kPlotPaper);
        const int top = static_cast<int>(std::floor(std::log10(camera_.farPlane)));
        for (int power = top; power > top - 10; --power) {
            const double length = std::pow(10.0, power);
            const vec2 place = placeOf(length, length);
            if (place.x > box_.min.x) {
                canvas_.line({place.x, box_.min.y}, {place.x, box_.max.y}, {kPlotGrid, 0.05F});
            }
            canvas_.line({box_.min.x, place.y}, {box_.max.x, place.y}, {kPlotGrid, 0.05F});
            if (power % 2 == 0) {
                canvas_.text({box_.min.x - 0.3F, place.y}, fmt::format("{:g}", length), tick);
            }
        }
        const float below = box_.max.y + 0.7F;
        canvas_.text({box_.min.x, below}, formatShort(camera_.nearPlane), {kPlotDimText, 0.75F});
        canvas_.text({box_.center().x, below}, "distance", {kPlotDimText, 0.75F, kCentered});
        canvas_.text({box_.max.x, below}, formatShort(camera_.farPlane), tick);
    }

    void drawCurve(const VisibilitySettings& visibility, const Pen& pen) const {
        constexpr int kSteps = 240;
        std::vector<vec2> points;
        for (int i = 0; i <= kSteps; ++i) {
            const double distance = std::exp(glm::mix(low_.x, high_.x, i / double{kSteps}));
            points.push_back(placeOf(distance, depthStepAt(distance, visibility, camera_)));
        }
        canvas_.polyline(points, pen);
    }

private:
    Canvas& canvas_;
    Box box_;
    const Camera& camera_;
    dvec2 low_;
    dvec2 high_;
};

} // namespace

void SideColumn::addDepthPlot(const Observation& observation, const Scene& scene,
                              const VisibilitySettings& visibility) {
    const Camera& camera = observation.camera;
    addHeading("The step between two depths",
               [](Settings& changed) { changed.overlays.diagram.depthPlot = false; });
    Box box = take(glm::clamp(heightLeft() - (second_ ? 1.5F : 16.0F), 4.0F, 15.0F), 1.5F);
    box.min.x += 2.8F;
    const DepthPlot plot(canvas_, box, camera);
    plot.drawAxes();
    breakColumn();

    addRow("At the target, from the eye by", formatShort(camera.distance()));
    size_t chosen = 0;
    for (size_t i = 0; i < kEncodings.size(); ++i) {
        VisibilitySettings own = visibility;
        own.depthEncoding = kEncodings[i];
        const bool isChosen = own == visibility;
        chosen = isChosen ? i : chosen;
        const double step = depthStepAt(camera.distance(), own, camera);
        plot.drawCurve(own, {kEncodingColors[i], isChosen ? 0.16F : 0.07F});
        canvas_.disc(plot.placeOf(camera.distance(), step), isChosen ? 0.3F : 0.18F, kEncodingColors[i]);
        addRow(kEncodingNames[i], formatShort(step), kEncodingColors[i]);
    }
    take(0.1F);
    controls_.tabs(take(kButtonHeight), kEncodingNames, chosen, [](size_t index, Settings& changed) {
        changed.visibility.depthEncoding = kEncodings[index];
    });
    const auto& bits = std::get<field::Integer>(findSetting("depth-bits").field);
    controls_.slider(take(kSliderHeight, 0.1F), "bits", std::to_string(visibility.depthBits),
                     static_cast<double>(visibility.depthBits - bits.min) / (bits.max - bits.min),
                     kPlotColorOfB, [&bits](double share, Settings& changed) {
                         changed.visibility.depthBits =
                             bits.min + static_cast<int>(std::round(share * (bits.max - bits.min)));
                     });
    addPlaneSliders(observation, scene);
}

} // namespace shadelab

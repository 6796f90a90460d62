#pragma once

#include "base/math.h"
#include "settings/techniques.h"

#include <map>
#include <optional>
#include <string>

namespace shadelab {

struct ObserverPlace {
    bool isOn = false;
    std::optional<dvec3> eye; ///< Absent to stand beside the frustum.

    bool operator==(const ObserverPlace&) const = default;
};

/// The numbers that a figure's points and sliders have been given, by their names.
using FigureValues = std::map<std::string, std::vector<double>, std::less<>>;

/// What is asked of the rays.
struct RayQuery {
    std::optional<ivec2> pixel; ///< Of a picture of the `size` setting.
    int treeDepth = 0;          ///< To which cells are drawn.
    bool countsTests = false;

    bool asksOfTree() const { return treeDepth > 0 || countsTests; }
    bool operator==(const RayQuery&) const = default;
};

/// What shows how the picture comes about.
struct DiagramSettings {
    ObserverPlace observer;
    std::optional<dvec3> observerTarget;
    double observerFov = 0; ///< 0 fits the frustum.
    Space space = Space::World;
    bool showsLights = false;
    RayQuery rays;
    bool vanishingPoints = false;
    bool depthPlot = false;
    FigureId figure{};
    FigureValues figureValues;

    bool hasFigure() const { return figure != FigureId{}; }
    bool explainsRays() const { return rays != RayQuery(); }
    /// Beside the view, which is then smaller than the picture.
    bool hasColumn() const { return observer.isOn || explainsRays() || depthPlot; }
    /// Otherwise any diagram lies over the camera's own picture.
    bool replacesPicture() const { return observer.isOn || hasFigure(); }
    bool isOn() const { return replacesPicture() || hasColumn() || vanishingPoints; }

    void reframeObserver() {
        observer.eye = observerTarget = std::nullopt;
        observerFov = 0;
    }

    bool operator==(const DiagramSettings&) const = default;
};

// The parsers throw InputError.

/// "off", "auto" or "x,y,z".
ObserverPlace parseObserver(std::string_view text);
std::string formatObserver(const ObserverPlace& place);

/// "off" or "X,Y".
std::optional<ivec2> parsePixel(std::string_view text);
std::string formatPixel(const std::optional<ivec2>& pixel);

/// Reads items such as "t=0.5" and "p0=1,2"; later ones win.
FigureValues parseFigureValues(const std::vector<std::string>& items);
std::vector<std::string> formatFigureValues(const FigureValues& values);

} // namespace shadelab

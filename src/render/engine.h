#pragma once

#include "render/render_job.h"
#include "settings/setting.h"

#include <algorithm>
#include <functional>

namespace shadelab {

class GpuResources;

namespace gl {
class PassTimer;
}

/// Starts OpenGL if it has not been started. Throws GraphicsError.
using GpuProvider = std::function<GpuResources&()>;

struct RenderOptions {
    Encoding encoding = Encoding::Display;

    // For an engine that traces rays.
    bool keepsHalf = false; ///< For RenderJob::halfPicture().
    bool isOpenEnded =
        false; ///< The truth goes on until the caller stops, unless the settings give `samples`.
    std::optional<ivec2> onlyPixel; ///< For RenderJob::inspection(). There is then no picture.
    bool logsRays = false;          ///< Of that pixel.

    // For an engine that uses OpenGL.
    gl::PassTimer* timer = nullptr;
    /// Otherwise a picture of several frames is there only after the last, and the first step waits for
    /// probes.
    bool showsEachStep = false;
};

/// Turns shots into pictures, and keeps what the next picture may need again. One that uses OpenGL belongs to
/// the context's thread; the others may be used from any.
class Engine {
public:
    Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;
    virtual ~Engine() = default;

    /// Does the work that is no part of any frame's cost, such as building a ray structure. Throws
    /// InputError.
    virtual void prepare(const Shot& /*shot*/, Progress& /*progress*/) {}

    /// Throws InputError.
    virtual std::unique_ptr<RenderJob> start(const Shot& shot, const RenderOptions& options,
                                             Progress& progress) = 0;

    /// For an interactive engine on the CPU: true if a small picture with one sample would take about a
    /// frame.
    virtual bool isQuick(const Shot& /*shot*/) { return false; }

    /// For an engine that reads probes, those that it would draw the shot with, or null if it needs none. A
    /// tracer bakes them anew. Throws InputError or Cancelled.
    virtual std::shared_ptr<const LightProbes> probesFor(const Shot& /*shot*/, Progress& /*progress*/) {
        return nullptr;
    }

    /// Drops the maps and solutions of light that are kept from one picture to the next.
    virtual void forgetLight() {}

    /// Frees the targets, maps and probes that its last picture has on the GPU, and returns their bytes. No
    /// job of it may be left.
    virtual size_t releaseGpuMemory() { return 0; }

    /// For an engine that explains pixels.
    virtual Inspection inspect(const Shot& /*shot*/, ivec2 /*pixel*/) { return {}; }

    /// For an engine that traces rays. Throws InputError or Cancelled.
    virtual RayReport explain(const Shot& /*shot*/, const RayQuery& /*query*/, Progress& /*progress*/) {
        return {};
    }
};

/// How an engine draws the transmission lobe.
enum class GlassModel {
    Blended, ///< As a surface that covers less.
    Smooth,  ///< With no blur and no dispersion.
    Whole,
};

/// All that the rest of the program knows of an engine.
struct EngineTraits {
    EngineId id;
    std::vector<Feature> features; ///< They decide which settings it honours.
    std::string_view device;       ///< "Embree on the CPU"; empty for OpenGL, whose driver names itself.
    bool isTruth = false; ///< Its picture depends on no technique, and errors are measured against it.
    bool usesOpenGl = false;
    bool isInteractive = false; ///< It follows the camera itself, with no other engine's picture standing in.
    bool bouncesLight = false;  ///< That replaces the ambient term, and it always casts shadows.
    /// It solves the light once for every view, so none may follow the camera.
    bool needsFixedLights = false;
    bool explainsPixels = false;

    /// Replaces each value that the engine cannot show by the nearest that it can.
    void (*substitute)(Settings&) = [](Settings&) {};
    /// A warning that applies under these settings; null if there is none.
    const char* (*caveat)(const Settings&) = [](const Settings&) -> const char* { return nullptr; };
    GlassModel (*glass)(const Settings&) = [](const Settings&) { return GlassModel::Whole; };
    std::unique_ptr<Engine> (*create)(const GpuProvider&) = nullptr;

    const Choice& choice() const { return choiceOf("engine", id); }
    bool has(Feature feature) const {
        return feature == Feature::Any ||
               std::find(features.begin(), features.end(), feature) != features.end();
    }
};

/// For EngineTraits::create.
template <typename Type>
std::unique_ptr<Engine> createOnCpu(const GpuProvider& /*gpu*/) {
    return std::make_unique<Type>();
}

} // namespace shadelab

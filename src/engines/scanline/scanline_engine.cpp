#include "engines/scanline/rasterizer.h"
#include "render/engine.h"

namespace shadelab {
namespace {

class ScanlineEngine final : public Engine {
public:
    std::unique_ptr<RenderJob> start(const Shot& shot, const RenderOptions& options,
                                     Progress& /*progress*/) override {
        return std::make_unique<scanline::Rasterizer>(shot, options.encoding);
    }

    bool isQuick(const Shot& shot) override { return shot.scene->triangleCount() < 1'200'000; }
};

void substitute(Settings& settings) {
    if (const View view = settings.output.view;
        view == View::MipLevel || view == View::Overdraw || view == View::LightCount) {
        settings.output.view = View::Shaded;
    }
    if (hasDepth(settings.relief.mode)) {
        settings.relief.mode = Relief::Normal;
    }
    if (settings.post.antiAliasing == AntiAliasing::Fxaa || settings.post.antiAliasing == AntiAliasing::Taa) {
        settings.post.antiAliasing = AntiAliasing::Off;
    }
}

} // namespace

EngineTraits scanlineEngine() {
    return {.id = EngineId::Scanline,
            .features = {Feature::Rasterization, Feature::Replay, Feature::AntiAliasingChoice,
                         Feature::AmbientTerm, Feature::PixelLighting},
            .device = "scanline on the CPU",
            .isInteractive = true,
            .substitute = substitute,
            .glass = [](const Settings&) { return GlassModel::Blended; },
            .create = createOnCpu<ScanlineEngine>};
}

} // namespace shadelab

#pragma once

#include "app/common.h"
#include "app/progress_display.h"
#include "document/shaders/drawn_shaders.h"
#include "document/shot_maker.h"
#include "engines/engine_support.h"
#include "gl/context.h"
#include "measure/choice/advice.h"
#include "render/gpu/gpu_resources.h"

namespace shadelab {

/// One without a display, or else a hidden window's. Throws GraphicsError.
std::unique_ptr<gl::Context> anyContext();

/// What a command that draws works with: its document, its settings, and OpenGL if an engine needs it.
class CommandContext {
public:
    /// Loads the document and prints its warnings, while OpenGL starts up. `makeContext` is for a window's.
    explicit CommandContext(const Arguments& arguments,
                            std::function<std::unique_ptr<gl::Context>()> makeContext = {});

    const Document& document() const { return document_; }
    /// The file's settings with the flags applied.
    const Settings& settings() const { return settings_; }
    /// Prints any warning that is new. Throws InputError.
    Shot shot(const Settings& settings);
    /// The same with no warnings, and whether its shader compiles or not.
    Shot uncheckedShot(const Settings& settings);
    const DrawnShaders& shaders() const { return shaders_; }
    OfflineRenderer& renderer() { return renderer_; }
    /// Throws GraphicsError.
    GpuResources& graphics();

    /// Warns if the truth's time ran out. Throws InputError.
    std::vector<Variant> measure(const MeasurementPlan& plan);
    /// The same for the variants that a search within a budget tries.
    Advice search(const MeasurementPlan& plan, double budgetMs);

    /// Throws InputError if a shader from --shader-dir did not compile.
    void checkShaders();

private:
    void warnOnce(const std::vector<std::string>& warnings);
    void checkMeasured(const std::vector<Variant>& variants, const MeasurementPlan& plan);
    void checkBrdf(const Shot& shot);
    void checkUserShader(const Shot& shot);

    Arguments arguments_;
    fs::path shaderFolder_;
    std::function<std::unique_ptr<gl::Context>()> makeContext_;
    std::unique_ptr<gl::Context> context_;
    std::optional<GpuResources> resources_;
    Document document_;
    Settings settings_;
    ShotMaker maker_;
    ProgressDisplay progress_;
    OfflineRenderer renderer_;
    std::set<std::string> warned_;
    std::set<std::shared_ptr<const FileModel>> checkedBrdfs_;
    std::vector<ShaderSettings> checkedShaders_;
    DrawnShaders shaders_;
};

} // namespace shadelab

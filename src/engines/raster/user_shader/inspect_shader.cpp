#include "engines/raster/user_shader/inspect_shader.h"

#include "base/algorithm.h"
#include "engines/raster/item_drawer.h"
#include "render/user_shader/inputs.h"

namespace shadelab::raster {
namespace {

constexpr gl::DrawState kNearestWins{.depthTest = GL_LEQUAL, .depthWrite = true};

/// 0 for a type that does not fit a pixel.
int componentsOf(std::string_view type) {
    constexpr std::pair<std::string_view, int> kCounts[] = {
        {"float", 1}, {"int", 1}, {"vec2", 2}, {"vec3", 3}, {"vec4", 4}};
    return lookUp(kCounts, type).value_or(0);
}

/// Its target has the picture's own size, and is scissored to the pixel, because a user's shader may read
/// gl_FragCoord.
class ShaderInspector {
public:
    ShaderInspector(Frame& frame, ivec2 pixel)
        : frame_(frame), viewpoint_(Viewpoint::of(frame)), drawer_(frame, viewpoint_),
          pixel_(pixel.x, viewpoint_.size.y - 1 - pixel.y),
          target_({viewpoint_.size, GL_RGBA32F, GL_DEPTH_COMPONENT24}), scissor_(pixel_, ivec2(1)) {}

    ShaderHit inspect() {
        ShaderHit hit;
        const DrawItem* nearest = nullptr;
        size_t nearestInstance = 0;
        target_.clear(vec4(0));
        for (const DrawItem* item : drawer_.select([](const DrawItem& some) { return some.hasUserShader; })) {
            for (size_t instance = 0; instance < item->placements.size(); ++instance) {
                glBeginQuery(GL_ANY_SAMPLES_PASSED, query_.id());
                draw(*item, instance);
                glEndQuery(GL_ANY_SAMPLES_PASSED);
                GLuint passed = GL_FALSE;
                glGetQueryObjectuiv(query_.id(), GL_QUERY_RESULT, &passed);
                if (passed == GL_TRUE) {
                    nearest = item;
                    nearestInstance = instance;
                }
            }
        }
        if (nearest != nullptr) {
            glReadPixels(pixel_.x, pixel_.y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &hit.depth);
            hit.pixel = explain(*nearest, nearestInstance, hit.depth);
        }
        return hit;
    }

private:
    void draw(const DrawItem& item, size_t instance) {
        drawer_.drawRange(item, kNearestWins, instance, item.batch.firstIndex, item.batch.indexCount);
    }

    vec4 read() const {
        vec4 color(0);
        glReadPixels(pixel_.x, pixel_.y, 1, 1, GL_RGBA, GL_FLOAT, &color.x);
        return color;
    }

    /// An expression's value in the fragment at `depth`, which need not be the first if the shader discards.
    vec4 evaluate(const DrawItem& item, size_t instance, float depth, std::string_view declaration,
                  std::string_view expression) {
        const UserShader& shader = *frame_.shot.shader;
        const float nearest =
            shader.mentions("discard") && !shader.mentions("gl_FragDepth") ? depth - 1e-6F : 0;
        const UserProgram program =
            frame_.resources.programs(frame_.shot.shader)
                .withFragment(shader, fmt::format("{}\nout vec4 shadelabValue;\nvoid main() {{ shadelabValue "
                                                  "= {}; if (gl_FragCoord.z < {:.9f}) discard; }}\n",
                                                  declaration, expression, nearest));
        drawer_.userProgram = &program;
        target_.clear(vec4(0));
        draw(item, instance);
        drawer_.userProgram = nullptr;
        return read();
    }

    ShaderPixel explain(const DrawItem& item, size_t instance, float depth) {
        ShaderPixel pixel{.part = static_cast<const Part&>(item), .instance = instance, .output = read()};
        draw(item, instance); // It leaves this instance's values in the uniforms.
        pixel.uniforms = uniformValues();
        pixel.isBehind = evaluate(item, instance, depth, "", "vec4(gl_FrontFacing)").x == 0;
        for (const glsl::Outline::Variable& input : fragmentInputsOf(*frame_.shot.shader)) {
            const int count = componentsOf(input.type);
            try {
                const vec4 value =
                    count == 0
                        ? vec4(0)
                        : evaluate(item, instance, depth,
                                   fmt::format("{} in {} {};", input.interpolation, input.type, input.name),
                                   fmt::format("vec4({}{})", input.name,
                                               count == 2   ? ", 0.0, 0.0"
                                               : count == 3 ? ", 0.0"
                                                            : ""));
                pixel.inputs.push_back({input.name, {&value.x, &value.x + count}});
            } catch (const InputError&) {
                pixel.inputs.push_back({input.name, {}}); // It is an array, or no vertex gives it.
            }
        }
        return pixel;
    }

    std::vector<ShaderPixel::Value> uniformValues() const {
        const gl::Program& program = frame_.resources.programs(frame_.shot.shader).whole().program;
        std::vector<ShaderPixel::Value> values;
        for (const UserShader::Stage* stage : frame_.shot.shader->stages()) {
            for (const glsl::Outline::Variable& variable : stage->outline.variables) {
                const auto found = program.uniforms().find(variable.name);
                const int lights = static_cast<int>(frame_.settings.lighting.lights.size());
                const int count = found == program.uniforms().end() ? 0 : found->second.count;
                for (int i = 0; i < count && !(i >= lights && count > 1 && isShaderInput(variable.name));
                     ++i) {
                    ShaderPixel::Value value{count > 1 ? fmt::format("{}[{}]", variable.name, i)
                                                       : variable.name,
                                             program.valueOf(variable.name, i)};
                    if (!value.numbers.empty() &&
                        findBy(values, &ShaderPixel::Value::name, value.name) == nullptr) {
                        values.push_back(std::move(value));
                    }
                }
            }
        }
        return values;
    }

    Frame& frame_;
    Viewpoint viewpoint_;
    ItemDrawer drawer_;
    ivec2 pixel_; ///< From the bottom left.
    gl::RenderTarget target_;
    gl::Scissor scissor_;
    gl::Object<gl::Kind::Query> query_;
};

} // namespace

ShaderHit inspectShader(Frame& frame, ivec2 pixel) {
    return ShaderInspector(frame, pixel).inspect();
}

} // namespace shadelab::raster

#include "engines/raster/inspect.h"

#include "engines/raster/item_drawer.h"
#include "engines/raster/shadows/shadow_volume_pass.h"
#include "engines/raster/view_uniforms.h"
#include "gl/render_target.h"
#include "render/shading/local_light.h"

namespace shadelab::raster {

namespace {

/// Among those of inspect.frag.
constexpr size_t kFirstMaterialRecord = 10;

MaterialValues materialFrom(std::span<const vec4> records) {
    MaterialValues values{};
    for (size_t i = 0; i < records.size(); ++i) {
        kMappedValues[i].set(values, records[i]);
    }
    return values;
}

/// The records hold that of each main light. No other has a shadow.
std::vector<float> visibilityFrom(std::span<const vec4> records, const FramePlan& plan) {
    std::vector<float> visibility(plan.settings.lighting.lights.size(), 1);
    for (size_t i = 0; i < plan.lights.size() - (plan.shadowsSun ? 1 : 0); ++i) {
        visibility[plan.lights[i].number] = records[i / 4][static_cast<int>(i % 4)];
    }
    return visibility;
}

/// Draws just the two by two pixels round one, which is enough for their derivatives to be those of the
/// picture.
class Inspector {
public:
    Inspector(Frame& frame, ivec2 pixel, float depth)
        : frame_(frame), pixel_(pixel.x, frame.settings.output.size.y - 1 - pixel.y),
          viewpoint_(Viewpoint::of(frame)), drawer_(frame, viewpoint_), furthestDepth_(depth) {
        viewpoint_.pixelOrigin = pixel_ / 2 * 2;
        uniforms_.bind(frame, viewpoint_);
        volumes_.draw(frame, viewpoint_, 1, frame.timer);
        drawer_.variant.fragment = "inspect.frag";
    }

    std::optional<Fragment> next() {
        begin();
        for (size_t item = 0; item < frame_.items.size(); ++item) {
            for (size_t instance = 0; instance < frame_.items[item].placements.size(); ++instance) {
                draw(item, instance, 0);
            }
        }
        std::array<vec4, kFirstMaterialRecord + std::size(kMappedValues)> r{read()};
        if (r[0].w == 0) {
            return std::nullopt;
        }
        const auto index = static_cast<size_t>(r[0].x);
        const auto instance = static_cast<size_t>(r[0].y);
        for (size_t record = 1; record < r.size(); ++record) {
            begin();
            draw(index, instance, static_cast<int>(record));
            r[record] = read();
        }
        nearerDepth_ = r[0].z;
        const DrawItem& item = frame_.items[index];
        const Surface surface{.position = r[1],
                              .normal = r[2],
                              .coatNormal = r[9],
                              .tangent = r[3],
                              .uv = {r[1].w, r[2].w},
                              .material = materialFrom(std::span(r).subspan(kFirstMaterialRecord))};
        return Fragment{
            .part = static_cast<const Part&>(item),
            .instance = static_cast<size_t>(&item.placements[instance] - item.allPlacements->list.data()),
            .isBehind = r[0].w < 0,
            .surface = surface,
            .visibility = visibilityFrom(std::span(r).subspan(4, 2), frame_),
            .ambient = item.isLit() ? (1 - r[3].w) * ambientLight(item, surface, frame_.settings) : vec3(0),
            .environmentDiffuse = r[6],
            .environmentSpecular = r[7],
            .mirrored = r[8]};
    }

private:
    void begin() {
        target_.clear(vec4(0), furthestDepth_);
        glViewport(-viewpoint_.pixelOrigin.x, -viewpoint_.pixelOrigin.y, viewpoint_.size.x,
                   viewpoint_.size.y);
    }

    void draw(size_t index, size_t instance, int record) {
        drawer_.onUse = [this, index, instance, record](const gl::Program& program) {
            program.set("uRecord", record);
            program.set("uIdentity", vec2(index, instance));
            program.set("uNearerDepth", nearerDepth_);
        };
        const DrawItem& item = frame_.items[index];
        if (item.hasUserShader) {
            return;
        }
        const bool testsDepth =
            frame_.settings.visibility.method != Visibility::None || item.coverage == Coverage::Blended;
        drawer_.drawRange(
            item, {.depthTest = static_cast<GLenum>(testsDepth ? GL_LEQUAL : GL_ALWAYS), .depthWrite = true},
            instance, item.batch.firstIndex, item.batch.indexCount);
    }

    vec4 read() const { return target_.read(4, SampleType::Float).at(pixel_.x % 2, 1 - pixel_.y % 2); }

    Frame& frame_;
    ivec2 pixel_;
    Viewpoint viewpoint_;
    ViewUniforms uniforms_;
    ItemDrawer drawer_;
    ShadowVolumePass volumes_;
    gl::RenderTarget target_{{ivec2(2), GL_RGBA32F, depthAttachmentOf(frame_)}};
    float furthestDepth_;
    float nearerDepth_ = -1;
};

} // namespace

std::vector<Fragment> inspectPixel(Frame& frame, ivec2 pixel, float depth) {
    constexpr size_t kMostLayers = 32;
    Inspector inspector(frame, pixel, depth);
    std::vector<Fragment> fragments;
    while (fragments.size() < kMostLayers && (fragments.empty() || fragments.back().mirrored.a < 1)) {
        std::optional<Fragment> fragment = inspector.next();
        if (!fragment) {
            break;
        }
        fragments.push_back(std::move(*fragment));
    }
    return fragments;
}

} // namespace shadelab::raster

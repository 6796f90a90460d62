#include "viewer/overlays/probe_view.h"

#include "measure/probe_text.h"

namespace shadelab {

namespace {

using ui::em;

constexpr ImU32 kNormalColor = IM_COL32(120, 230, 130, 255);
constexpr ImU32 kMirrorColor = IM_COL32(255, 130, 200, 255);
constexpr ImU32 kHalfwayColor = IM_COL32(200, 170, 255, 255);

/// Arrows whose names keep clear of each other.
class Arrows {
public:
    void draw(vec2 from, vec2 to, const char* name, ImU32 color) {
        ImDrawList& list = *ImGui::GetWindowDrawList();
        const vec2 along = normalizeOr(to - from, vec2(0, 1)) * em(0.5F);
        const vec2 across(0.45F * along.y, -0.45F * along.x);
        list.AddLine(from, to, theme::kShade, em(0.28F));
        list.AddLine(from, to, color, em(0.12F));
        list.AddTriangleFilled(to + along, to - across, to + across, color);
        names_.push_back({name, freePlace(to, along), color});
    }

    /// Over all the arrows.
    void drawNames() const {
        for (const Name& name : names_) {
            ui::badge(name.text, name.place, vec2(0.5F), name.color);
        }
    }

private:
    struct Name {
        const char* text;
        vec2 place;
        ImU32 color;
    };

    /// Beyond the tip, or else beside it.
    vec2 freePlace(vec2 tip, vec2 along) const {
        const vec2 across(along.y, -along.x);
        for (const vec2 step :
             {vec2(2.8F, 0), vec2(0.5F, 3.4F), vec2(0.5F, -3.4F), vec2(2.8F, 4.4F), vec2(2.8F, -4.4F)}) {
            const vec2 place = tip + step.x * along + step.y * across;
            const auto isInWay = [&](const Name& name) {
                return glm::all(glm::lessThan(glm::abs(name.place - place), vec2(em(1.7F), em(1.6F))));
            };
            if (std::none_of(names_.begin(), names_.end(), isInWay)) {
                return place;
            }
        }
        return tip + 7.0F * along;
    }

    std::vector<Name> names_;
};

void drawInScene(const ProbedSurface& hit, const ProbedLight* lit, const Camera& camera,
                 const ui::Rect& picture) {
    const auto pixelOf = [&](const dvec3& point) { return picture.fromNdc(camera.project(point)); };
    for (size_t i = 0; i < hit.corners.size(); ++i) {
        const ProbedCorner& to = hit.corners[(i + 1) % 3];
        if (hit.corners[i].clip.w > 0 && to.clip.w > 0) {
            ImGui::GetWindowDrawList()->AddLine(pixelOf(hit.corners[i].world), pixelOf(to.world),
                                                theme::kText);
        }
    }
    const double length = 0.35 * camera.halfHeight() *
                          (camera.isParallel() ? 1 : camera.depthOf(hit.position) / camera.distance());
    Arrows arrows;
    const auto arrow = [&](const vec3& direction, const char* name, ImU32 color) {
        arrows.draw(pixelOf(hit.position), pixelOf(hit.position + dvec3(direction) * length), name, color);
    };
    arrow(hit.v, "V", theme::kSecondAccent);
    arrow(hit.surface.normal, "N", kNormalColor);
    if (lit != nullptr) {
        arrow(lit->l, "L", theme::kAccent);
        arrow(lit->r, "R", kMirrorColor);
        arrow(lit->h, "H", kHalfwayColor);
    }
    arrows.drawNames();
}

/// What the surface sends in each direction of the plane that holds the light and the normal.
void drawLobe(const ProbedSurface& hit, const ProbedLight& lit, const Settings& settings) {
    constexpr int kSteps = 360;
    const vec2 size(ui::widthLeft(), em(7));
    const vec2 origin = vec2(ImGui::GetCursorScreenPos()) + vec2(size.x / 2, size.y - em(0.4F));
    ImGui::InvisibleButton("lobe", glm::max(size, 1.0F));
    ui::tooltip("The light sent in each direction, by the current lighting model, for the selected light.");
    const float cosine = glm::clamp(glm::dot(hit.surface.normal, lit.l), 0.02F, 1.0F);
    const vec3 l(-std::sqrt(1 - cosine * cosine), 0, cosine);
    std::vector<vec2> lobe;
    float furthest = 1e-6F;
    for (int i = 0; i <= kSteps; ++i) {
        const vec3 v(std::cos(kPi * i / kSteps), 0, std::sin(kPi * i / kSteps));
        const Reflection reflection =
            Brdf::inOwnFrame(hit.part, hit.surface.material, settings, v).scattered(l);
        const float sent = luminance(reflection.diffuse + reflection.specular);
        lobe.push_back(vec2(v.x, -v.z) * sent);
        furthest = glm::max(furthest, sent);
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const vec2& point : lobe) {
        list.PathLineTo(origin + point * (em(6.2F) / furthest));
    }
    list.PathStroke(theme::kText, 0, em(0.1F));
    list.AddLine(origin - vec2(em(7), 0), origin + vec2(em(7), 0), theme::kDimText);
    Arrows arrows;
    arrows.draw(origin, origin - vec2(0, em(4.2F)), "N", kNormalColor);
    arrows.draw(origin, origin + vec2(l.x, -l.z) * em(4.2F), "L", theme::kAccent);
    arrows.drawNames();
}

} // namespace

bool drawProbe(const ProbedPixel& probed, Tools& tools, const ui::Rect& picture, const ui::Rect& dock,
               bool namesSide) {
    const Probe& probe = probed.probe.value();
    const Settings& settings = probed.shot.settings;
    const ivec2 pixel = probed.target.pixel;
    const size_t light = tools.selectedLight;
    const ProbedLight* lit = probe.hit && !probe.hit->lights.empty()
                                 ? &probe.hit->lights[std::min(light, probe.hit->lights.size() - 1)]
                                 : nullptr;
    const vec2 point = picture.min + vec2(pixel) + 0.5F;
    if (probe.hit) {
        drawInScene(*probe.hit, lit, resolveCamera(*probed.shot.scene, settings), picture);
    }
    ImGui::GetWindowDrawList()->AddCircle(point, em(0.25F), theme::kText);

    const ui::Scope card = ui::dockedCard("probe", dock);
    const char* side = !namesSide ? "" : probed.target.isOnSideA ? " of A" : " of B";
    ui::text(fmt::format("Pixel {}, {}{}  ·  {}", pixel.x, pixel.y, side, engineOf(settings).choice().label),
             theme::kText, theme::Font::Strong);
    if (ui::closeButton("Closes the probe (Esc).")) {
        tools.endProbing();
    }
    const std::vector<ProbeSection> sections = explainProbe(probe, settings);
    ImGui::BeginChild("sections");
    const bool asksForRays =
        engineOf(settings).has(Feature::Rays) &&
        ui::button("Show its rays", "Draws the rays of this pixel, with what each adds.", -FLT_MIN);
    if (lit != nullptr) {
        drawLobe(*probe.hit, *lit, settings);
    }
    for (size_t i = 0; i < sections.size(); ++i) {
        if (ui::section(sections[i].title, i < 3)) {
            for (const auto& [name, value] : sections[i].rows) {
                ui::text(name, theme::kDimText);
                ImGui::SameLine(glm::max(em(4.8F), ImGui::GetItemRectSize().x + em(0.5F)));
                ui::paragraph(value);
            }
        }
    }
    ImGui::EndChild();
    return asksForRays;
}

} // namespace shadelab

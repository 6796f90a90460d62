#include "engines/raster/screen/motion_pass.h"

#include "gl/state.h"

namespace shadelab::raster {
namespace {

const gl::Program& useMotionProgram(Frame& frame, const gl::RenderTarget& hdrTarget,
                                    const gl::ProgramDesc& desc) {
    const gl::Program& program = frame.resources.programs().use(desc);
    program.bind("uDepths", hdrTarget.depth(), frame.resources.sampler({.minFilter = GL_NEAREST}));
    program.set("uNearOverFar", static_cast<float>(frame.depthFormat ? frame.depthFormat->nearOverFar : 1));
    return program;
}

/// True if each vertex and each instance of one stands for that of the other.
bool correspond(const Part& a, const Part& b) {
    return a.isSurface() && a.batch.firstIndex == b.batch.firstIndex &&
           a.batch.indexCount == b.batch.indexCount && a.mesh->positions.size() == b.mesh->positions.size() &&
           a.group->instances.size() == b.group->instances.size();
}

void drawMoved(Frame& frame, const gl::Program& program, const Part& part, const Part& before,
               const Scene& lastScene) {
    const bool isDeformed =
        part.mesh != before.mesh &&
        !std::equal(part.mesh->positions.begin(), part.mesh->positions.end(), before.mesh->positions.begin());
    std::optional<gl::VertexArray> array;
    for (size_t i = 0; i < part.group->instances.size(); ++i) {
        const mat4 transform(frame.scene.meshToSpace(*part.group, part.group->instances[i]));
        const mat4 last(lastScene.meshToSpace(*before.group, before.group->instances[i]));
        if (!isDeformed && transform == last) {
            continue;
        }
        if (!array) {
            const GpuMesh& mesh = frame.resources.mesh(part.mesh);
            const GpuMesh& lastMesh = frame.resources.mesh(before.mesh);
            glBindVertexArray(array.emplace().id());
            mesh.positions().attach(0);
            lastMesh.positions().attach(1);
            glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh.indices().id());
        }
        program.set("uTransform", transform);
        program.set("uLastTransform", last);
        glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(part.batch.indexCount), GL_UNSIGNED_INT,
                       gl::bufferOffset(part.batch.firstIndex * sizeof(uint32_t)));
        ++frame.counts.drawCalls;
        frame.pace(part.batch.indexCount);
    }
}

} // namespace

const gl::Texture& MotionPass::draw(Frame& frame, const gl::RenderTarget& hdrTarget) {
    const gl::PassTimer::Scope scope = frame.timer.pass("motion vectors");
    const Moment now{frame.shot, frame.camera.projectionMatrix() * frame.camera.viewMatrix()};
    gl::ensure(vectors_, {hdrTarget.desc().size, GL_RG32F}).bind();
    gl::apply({});
    useMotionProgram(frame, hdrTarget, {.vertex = "screen.vert", .fragment = "motion/camera.frag"})
        .set("uToLastFrame",
             last_ ? mat4(last_->viewProjection * glm::inverse(now.viewProjection)) : mat4(1));
    frame.drawScreen();
    if (last_ && frame.settings.post.hasMotionVectors && last_->shot.scene != frame.shot.scene &&
        last_->shot.scene->frame() == frame.scene.frame()) {
        drawObjects(frame, hdrTarget, now);
    }
    last_ = now;
    return vectors_->color();
}

void MotionPass::drawObjects(Frame& frame, const gl::RenderTarget& hdrTarget, const Moment& now) const {
    const std::vector<Part> parts = partsOf(frame.shot);
    const std::vector<Part> before = partsOf(last_->shot);
    const gl::Program& program = useMotionProgram(
        frame, hdrTarget, {.vertex = "motion/object.vert", .fragment = "motion/object.frag"});
    program.set("uShiftedView", mat4(Viewpoint::of(frame).viewProjection));
    program.set("uView", mat4(now.viewProjection));
    program.set("uLastView", mat4(last_->viewProjection));
    for (size_t i = 0; i < parts.size() && parts.size() == before.size(); ++i) {
        if (correspond(parts[i], before[i]) && !parts[i].isSeeThrough()) {
            drawMoved(frame, program, parts[i], before[i], *last_->shot.scene);
        }
    }
}

} // namespace shadelab::raster

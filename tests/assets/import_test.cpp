#include "base/algorithm.h"
#include "base/error.h"
#include "io/image/image_file.h"
#include "io/zip/zip_writer.h"
#include "scene/edits/materials.h"
#include "scene/edits/part_tree.h"
#include "scene/pose.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::HasSubstr;

/// Of Debian's assimp-testmodels.
std::string assimpSample(const std::string& name) {
    return "/usr/share/assimp/models/" + name;
}

/// A triangle in inches, with +Z up, that rises by 10 in a second.
const std::string kCollada = R"(<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.0254"/><up_axis>Z_UP</up_axis></asset>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><phong>
  <diffuse><color> 0.5 0.25 0 1 </color></diffuse><specular><color>0.3 0.3 0.3 1</color></specular><shininess><float>40</float></shininess>
</phong></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m" name="paint"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh>
  <source id="p"><float_array id="pa" count="9">0 0 0 10 0 0 0 0 20</float_array>
  <technique_common><accessor source="#pa" count="3" stride="3">
    <param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
  <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
  <triangles count="1" material="s"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_animations><animation id="rise">
  <source id="t"><float_array id="ta" count="2">0 1</float_array>
    <technique_common><accessor source="#ta" count="2"><param name="TIME" type="float"/></accessor></technique_common></source>
  <source id="z"><float_array id="za" count="2">0 10</float_array>
    <technique_common><accessor source="#za" count="2"><param name="Z" type="float"/></accessor></technique_common></source>
  <sampler id="ts"><input semantic="INPUT" source="#t"/><input semantic="OUTPUT" source="#z"/></sampler>
  <channel source="#ts" target="sail/place.Z"/>
</animation></library_animations>
<library_visual_scenes><visual_scene id="scene"><node id="boat" name="Boat"><translate>100 0 0</translate>
  <node id="sail" name="Sail"><translate sid="place">0 0 0</translate><instance_geometry url="#g">
    <bind_material><technique_common><instance_material symbol="s" target="#m"/></technique_common></bind_material>
  </instance_geometry></node>
</node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene>
</COLLADA>)";

TEST(Import, ColladaComesWithItsHierarchyUnitUpAxisMaterialAndAnimation) {
    const Folder folder;
    folder.write("boat.zip", encodeZip({{"boat.dae", kCollada}}));
    for (const std::string& source : {folder.write("boat.dae", kCollada), folder / "boat.zip"}) {
        const Document document = load(source);
        const Scene& scene = *document.scene;
        EXPECT_TRUE(areNear(scene.bounds().min, {2.54, 0, 0}, 1e-5));
        EXPECT_TRUE(areNear(scene.bounds().max, {2.794, 0.508, 0}, 1e-5));
        EXPECT_THAT(mapToVector(PartTree(scene).entries(), &PartTree::Entry::name),
                    testing::ElementsAre("Boat", "Sail"));
        const Material& material = *allMaterials(scene).front();
        EXPECT_EQ(material.name, "paint");
        EXPECT_EQ(material.color, vec3(0.5F, 0.25F, 0));
        EXPECT_EQ(material.shininess, 40);
        EXPECT_NEAR(posed(scene, "0", 0.5).bounds().min.y, 0.127, 1e-5);
    }
}

TEST(Import, A3mfStandsUpInMetresWithItsColour) {
    const Folder folder;
    for (const auto& [unit, metres] : {std::pair("", 0.001), {R"(unit="inch")", 0.0254}}) {
        const std::string model = fmt::format(R"(<?xml version="1.0"?>
            <model {} xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"><resources>
            <basematerials id="1"><base name="grey" displaycolor="#808080FF"/></basematerials>
            <object id="2" type="model" pid="1" pindex="0"><mesh>
            <vertices><vertex x="0" y="0" z="0"/><vertex x="10" y="0" z="0"/><vertex x="0" y="20" z="30"/></vertices>
            <triangles><triangle v1="0" v2="1" v3="2"/></triangles></mesh></object></resources>
            <build><item objectid="2"/></build></model>)",
                                              unit);
        const std::string links = R"(<Relationships><Relationship Target="/3D/3dmodel.model" Id="r"
            Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>)";
        const Document document =
            load(folder.write("part.3mf", encodeZip({{"3D/3dmodel.model", model}, {"_rels/.rels", links}})));
        EXPECT_TRUE(areNear(document.scene->bounds().min / metres, {0, 0, -20}, 1e-4));
        EXPECT_TRUE(areNear(document.scene->bounds().max / metres, {10, 30, 0}, 1e-4));
        EXPECT_NEAR(allMaterials(*document.scene).front()->color.r, 0.2159, 1e-3);
    }
}

TEST(Import, A3mfHasAColourOrAMapForEachTriangleAndObjectsInOtherParts) {
    const std::string objects = R"(<model xmlns:m="m"><resources>
        <basematerials id="1"><base name="red" displaycolor="#FF0000"/>
                              <base name="blue" displaycolor="#0000FF"/></basematerials>
        <m:colorgroup id="2"><m:color color="#000000"/><m:color color="#00FF00"/></m:colorgroup>
        <m:texture2d id="3" path="/3D/Yellow.png"/>
        <m:texture2dgroup id="4" texid="3"><m:tex2coord u="0.5" v="0.5"/></m:texture2dgroup>
        <object id="5" pid="1" pindex="0"><mesh><vertices>
        <vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="-1"/><vertex x="1" y="0" z="1"/>
        <vertex x="-1" y="0" z="1"/><vertex x="-1" y="0" z="-1"/></vertices><triangles>
        <triangle v1="0" v2="1" v3="2"/><triangle v1="0" v2="2" v3="3" p1="1"/>
        <triangle v1="0" v2="3" v3="4" pid="2" p1="1"/><triangle v1="0" v2="4" v3="1" pid="4" p1="0"/>
        </triangles></mesh></object></resources></model>)";
    const std::string build = R"(<model unit="meter" xmlns:p="p"><resources><object id="5"><components>
        <component p:path="/3D/objects.model" objectid="5" transform="1 0 0 0 1 0 0 0 1 7 0 0"/>
        </components></object></resources><build><item objectid="5"/></build></model>)";
    const Folder folder;
    const std::string path = folder.write(
        "part.3mf",
        encodeZip({{"3D/3dmodel.model", build},
                   {"3D/objects.model", objects},
                   {"_rels/.rels", "<Relationships/>"},
                   {"3D/yellow.png", encodePng(paint({2, 2}, [](vec2) { return vec4(1, 1, 0, 1); }))}}));
    const auto colorAt = [&](double x, double y) {
        const Image image = render(
            path, fmt::format("--view albedo --ground off --eye {0},{1},1 --target {0},{1},0 --fov 5", x, y));
        return dvec3(image.linearAt(image.width() / 2, image.height() / 2, ColorSpace::Srgb));
    };
    EXPECT_TRUE(areNear(colorAt(7.5, 0), {1, 0, 0}, 0.01));
    EXPECT_TRUE(areNear(colorAt(7, 0.5), {0, 0, 1}, 0.01));
    EXPECT_TRUE(areNear(colorAt(6.5, 0), {0, 1, 0}, 0.01));
    EXPECT_TRUE(areNear(colorAt(7, -0.5), {1, 1, 0}, 0.01));
}

/// A triangle in units of 10 cm, with +Z up and -Y at the front, whose node has a pre-rotation and a track.
const std::string kFbx = R"(; FBX 7.4.0 project file
FBXHeaderExtension: {
FBXVersion: 7400
}
GlobalSettings: {
Properties70: {
P: "UpAxis", "int", "Integer", "",2
P: "FrontAxis", "int", "Integer", "",1
P: "FrontAxisSign", "int", "Integer", "",-1
P: "UnitScaleFactor", "double", "Number", "",10
}
}
Objects: {
Geometry: 1, "Geometry::", "Mesh" {
Vertices: *9 {
a: 0,0,0,1,0,0,0,0,2
}
PolygonVertexIndex: *3 {
a: 0,1,-3
}
}
Model: 2, "Model::Flag", "Mesh" {
Properties70: {
P: "PreRotation", "Vector3D", "Vector", "",0,0,90
P: "Lcl Translation", "Lcl Translation", "", "A",5,0,0
}
}
AnimationStack: 3, "AnimStack::Slide", "" {
}
AnimationLayer: 4, "AnimLayer::", "" {
}
AnimationCurveNode: 5, "AnimCurveNode::T", "" {
}
AnimationCurve: 6, "AnimCurve::", "" {
KeyTime: *2 {
a: 0,46186158000
}
KeyValueFloat: *2 {
a: 5,15
}
}
}
Connections: {
C: "OO",2,0
C: "OO",1,2
C: "OO",4,3
C: "OO",5,4
C: "OP",5,2, "Lcl Translation"
C: "OP",6,5, "d|X"
}
)";

TEST(Import, AnFbxFollowsItsAxesAndItsUnitAndAppliesAPreRotationOnce) {
    const Folder folder;
    const Document document = load(folder.write("flag.fbx", kFbx));
    EXPECT_TRUE(areNear(document.scene->bounds().min, {0.5, 0, -0.1}, 1e-5));
    EXPECT_TRUE(areNear(document.scene->bounds().max, {0.5, 0.2, 0}, 1e-5));
    EXPECT_THAT(mapToVector(PartTree(*document.scene).entries(), &PartTree::Entry::name),
                testing::ElementsAre("Flag"));
    EXPECT_TRUE(areNear(posed(*document.scene, "Slide", 1).bounds().min, {1.5, 0, -0.1}, 1e-5));
}

TEST(Import, RealFilesBringTheirImagesAndSkinsAndExportAsTheyLook) {
    const Folder folder;
    for (const char* name :
         {"FBX/embedded_ascii/box.FBX", "Collada/duck.zae", "3DS/cube_with_diffuse_texture.3DS"}) {
        EXPECT_TRUE(load(assimpSample(name)).scene->hasMap(MapRole::Diffuse)) << name;
    }
    EXPECT_EQ(load(assimpSample("Collada/cube_UTF16LE.dae")).scene->triangleCount(), 12U);

    const std::string skinned = assimpSample("FBX/huesitos.fbx");
    EXPECT_LT(agreement(render(skinned, "--time 0.5"), render(skinned), 8), 0.5);
    ASSERT_EQ(folder.run("shadelab export -o out.glb " + skinned).status, 0);
    EXPECT_EQ(render(folder / "out.glb", "--time 0.5 --view normals"),
              render(skinned, "--time 0.5 --view normals"));
}

TEST(Import, ADamagedFileOpensOrGetsAnErrorThatNamesIt) {
    const Folder folder;
    int refused = 0;
    for (const char* name : {"FBX/huesitos.fbx", "3DS/fels.3ds", "Collada/duck.dae", "3MF/box.3mf"}) {
        const std::string whole = readFile(assimpSample(name), 1 << 20);
        for (size_t i = 1; i < 8; ++i) {
            std::string bytes = whole.substr(0, i % 2 == 0 ? whole.size() * i / 8 : whole.size());
            bytes.replace(whole.size() * i / 9, 4, "\xFF\xFF\xFF\x7F");
            const std::string path = folder.write("damaged" + lowerExtension(name), bytes);
            try {
                EXPECT_GT(load(path).scene->triangleCount(), 0U);
            } catch (const InputError& error) {
                EXPECT_THAT(error.what(), testing::StartsWith(path));
                ++refused;
            }
        }
    }
    EXPECT_GT(refused, 10);
}

TEST(Import, AReaderThatCrashesHangsOrIsMissingIsAnError) {
    const Folder folder;
    folder.write("boat.dae", kCollada);
    const auto errorWith = [&](const std::string& reader) {
        folder.write("shadelab-import", "#!/bin/sh\n" + reader);
        const Outcome outcome = folder.run("chmod +x shadelab-import; ./shadelab info boat.dae");
        EXPECT_EQ(outcome.status, 2);
        return outcome.err;
    };
    EXPECT_THAT(folder.run(R"sh(cp "$(command -v shadelab)" . && ./shadelab info boat.dae)sh").err,
                HasSubstr("is missing; reinstall"));
    EXPECT_THAT(errorWith("kill -SEGV $$"),
                HasSubstr("boat.dae: cannot read it as COLLADA (the reader crashed on it)"));
    EXPECT_THAT(errorWith("exec sleep 600"), HasSubstr("stopped after 8 s"));
    EXPECT_THAT(folder.run("ldd shadelab").out,
                testing::AllOf(HasSubstr("libc"), testing::Not(HasSubstr("assimp"))));
}

} // namespace
} // namespace shadelab::test

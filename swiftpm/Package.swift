// swift-tools-version: 5.9
import PackageDescription

let package = Package(
    name: "FlycodePlugins",
    products: [
        .plugin(name: "FlycodeCheck", targets: ["FlycodeCheck"]),
        .plugin(name: "FlycodeCommand", targets: ["FlycodeCommand"]),
    ],
    targets: [
        .binaryTarget(name: "flycode", path: "flycode.artifactbundle"),
        .plugin(name: "FlycodeCheck", capability: .buildTool(), dependencies: ["flycode"]),
        .plugin(
            name: "FlycodeCommand",
            capability: .command(
                intent: .custom(verb: "flycode", description: "Runs a flycode command, such as regen, check or audit"),
                permissions: [.writeToPackageDirectory(reason: "flycode writes generated code into your source files")]
            ),
            dependencies: ["flycode"]
        ),
    ]
)

import Foundation
import PackagePlugin

/// `swift package flycode …`, and the command of the same name in Xcode's menu.
@main
struct FlycodeCommand: CommandPlugin {
    func performCommand(context: PluginContext, arguments: [String]) throws {
        let (targetNames, words) = splitTargets(from: arguments)
        let targets = try context.package.targets(named: targetNames)
        try run(
            context.tool(named: "flycode"),
            words,
            on: targetNames.isEmpty ? nil : targets.compactMap { $0.sourceModule?.sourceFiles },
            in: context.package.directory,
            workFolder: context.pluginWorkDirectory
        )
    }
}

#if canImport(XcodeProjectPlugin)
import XcodeProjectPlugin

extension FlycodeCommand: XcodeCommandPlugin {
    func performCommand(context: XcodePluginContext, arguments: [String]) throws {
        let (targetNames, words) = splitTargets(from: arguments)
        let targets = context.xcodeProject.targets.filter { targetNames.contains($0.displayName) }
        let namesAll = targets.count == context.xcodeProject.targets.count
        try run(
            context.tool(named: "flycode"),
            words,
            on: targets.isEmpty || namesAll ? nil : targets.map(\.inputFiles),
            in: context.xcodeProject.directory,
            workFolder: context.pluginWorkDirectory
        )
    }
}
#endif

private struct Failure: Error, CustomStringConvertible {
    let description: String
}

/// Xcode passes `--target NAME` for each target that is ticked in its dialog.
private func splitTargets(from arguments: [String]) -> (targets: [String], words: [String]) {
    var extractor = ArgumentExtractor(arguments)
    return (extractor.extractOption(named: "target"), extractor.remainingArguments)
}

/// With no `targets`, flycode looks at the whole folder.
private func run(
    _ tool: PluginContext.Tool, _ given: [String], on targets: [FileList]?, in folder: Path, workFolder: Path
) throws {
    let words = given.isEmpty ? ["regen"] : given
    if words.starts(with: ["init"]) || words.starts(with: ["hook", "install"]) {
        throw Failure(
            description: "A plugin cannot install the git hook, which has to outlive the build folder. "
                + "Put the flycode executable on your PATH, and run `flycode \(words.joined(separator: " "))`."
        )
    }
    let files = targets?.joined().filter { $0.path.extension == "swift" }.map(\.path.string)
    if files?.isEmpty == true { return print("Those targets have no Swift files.") }

    let process = Process()
    process.executableURL = URL(fileURLWithPath: tool.path.string)
    process.arguments = ["--cache-path", workFolder.appending("cache").string] + words + (files ?? [])
    process.currentDirectoryURL = URL(fileURLWithPath: folder.string)
    process.environment = ProcessInfo.processInfo.environment.merging(["TMPDIR": workFolder.string]) { $1 }
    process.standardInput = FileHandle.nullDevice
    try process.run()
    process.waitUntilExit()
    if process.terminationReason != .exit || process.terminationStatus != 0 {
        throw Failure(description: "`flycode \(words[0])` ended with status \(process.terminationStatus).")
    }
}

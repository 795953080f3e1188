using System.Runtime.InteropServices;
using Cityloom.Benchmarks;

// Prints Markdown for docs/performance.md. Name sections to run only those. Exits with 1 if a goal is missed.
if (args is [MemoryBenchmark.ChildArgument, .. var command])
    return MemoryBenchmark.RunAsChild(command);

var report = new Report();
var sections = new Dictionary<string, Action<Report>>
{
    ["goals"] = GoalsBenchmark.Run,
    ["whole"] = WholeCityBenchmark.Run,
    ["threads"] = ThreadBenchmark.Run,
    ["edits"] = EditBenchmark.Run,
    ["growth"] = GrowthBenchmark.Run,
    ["history"] = HistoryBenchmark.Run,
    ["planned"] = WholeCityBenchmark.Planned,
    ["agents"] = AgentBenchmark.Run,
    ["batch"] = BatchBenchmark.Run,
    ["cold"] = BatchBenchmark.Cold,
    ["ecs"] = EcsBenchmark.Run,
    ["memory"] = MemoryBenchmark.Run,
    ["terrain"] = MemoryBenchmark.LargeTerrain,
    ["stages"] = CityBenchmarks.Stages,
    ["widths"] = CityBenchmarks.Widths,
    ["diameters"] = CityBenchmarks.Diameters,
    ["geometry"] = GeometryBenchmark.Run,
    ["files"] = FileBenchmark.Run,
    ["viewer"] = ViewerBenchmark.Run,
};
if (args.Except(sections.Keys).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no section '{unknown}'. Choose from {string.Join(", ", sections.Keys)}.");
    return 2;
}

Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, vectors: {Lanes.Widest}");
foreach (string name in args.Length > 0 ? args : [.. sections.Keys])
    sections[name](report);
return report.AllGoalsMet ? 0 : 1;

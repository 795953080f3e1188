using System.Diagnostics;
using Cityloom.Cli;
using Cityloom.Render;
using Cityloom.Viewer;
using Silk.NET.OpenGL;

namespace Cityloom.Benchmarks;

/// <summary>The cost of a frame and of a step in the viewer, and its memory.</summary>
internal static class ViewerBenchmark
{
    private const double MostFrameRatio = 3;
    private const double MostMegabytes = 1000;

    /// <summary>The map in a window of 1280 by 800.</summary>
    private static readonly Vec2 Viewport = new(718, 694);

    private static readonly (string Name, double Progress, double Zoom)[] Views =
    [
        ("Whole city", 1, 1), ("Zoomed in 2 times", 1, 2), ("Zoomed in 3 times", 1, 3), ("Zoomed in 6 times", 1, 6),
        ("Zoomed in 16 times", 1, 16),
        ("Whole city, half placed", 0.5, 1),
    ];

    private static readonly int[] Diameters = [6000, 20_000];
    private static readonly TimeSpan TimeToSettle = TimeSpan.FromSeconds(12);

    public static void Run(Report report)
    {
        using var screen = Offscreen.Create((uint)Viewport.X, (uint)Viewport.Y);
        if (screen is null)
            Console.WriteLine("\nFrames were not measured: there is no EGL.");
        else
            Frames(report, screen.Gl);

        if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("DISPLAY") is null)
            Console.WriteLine("\nThe viewer's memory was not measured: there is no display.");
        else
            Memory(report);
    }

    private static void Frames(Report report, GL gl)
    {
        var meshes = new MeshCache();
        var sizes = Diameters.Select(
            diameter => (Bench: new Workbench(meshes, new()), Renderer: new MapRenderer(gl, meshes), Diameter: diameter))
            .ToList();
        sizes.ForEach(size => size.Bench.Make(new CitySettings { Diameter = size.Diameter }, Job.Unwatched));
        double Frame(Scene scene, MapRenderer renderer, Camera camera) => Timing.Milliseconds(() =>
        {
            renderer.Draw(scene, camera);
            gl.Finish();
        });

        Report.Table(
            $"A frame while panning and zooming, with {gl.GetStringS(StringName.Renderer).Split(' ')[0]}",
            "View",
            "6 km",
            "20 km",
            "Ratio",
            "Goal");
        foreach (var (view, progress, zoom) in Views)
        {
            var scenes = sizes.ConvertAll(
                size => size.Bench.Seek((int)(progress * size.Bench.Shown!.Timeline.Steps), Job.Unwatched).Map.Scene);
            double[] times = Timing.Medians(round => [.. scenes.Zip(sizes, (scene, size) =>
            {
                var fit = Camera.Fitting(scene.Bounds, Viewport);
                double scale = zoom * (1 + round % 10 / 100.0) * fit.PointsPerMetre;
                return Frame(scene, size.Renderer, new Camera(new Vec2(round % 10, 0) / fit.PointsPerMetre, scale, Viewport));
            })]);
            Report.Row(
                view,
                Report.Time(times[0]),
                Report.Time(times[1]),
                $"{times[1] / times[0]:0.0}",
                report.Goal(times[1] <= MostFrameRatio * times[0], $"{MostFrameRatio}"));
        }

        Report.Table("A frame while orbiting", "View", "6 km", "20 km");
        foreach (int zoom in new[] { 1, 4, 16 })
        {
            Report.Row([zoom == 1 ? "Whole city" : $"Zoomed in {zoom} times", .. sizes.Select(size =>
            {
                using var orbit = new OrbitRenderer(gl, size.Renderer, meshes);
                var scene = size.Bench.Seek(int.MaxValue, Job.Unwatched).Map.Scene;
                var map = Camera.Fitting(scene.Bounds, Viewport).Zoomed(zoom, Viewport / 2, scene.Bounds);
                return Report.Time(Timing.Medians(round => [Timing.Milliseconds(() =>
                {
                    var camera = new OrbitCamera(map, round / 10.0, OrbitCamera.UsualTilt, scene.Massing!.Value);
                    orbit.Draw(scene, camera, 1, new HashSet<string>());
                    gl.Finish();
                })])[0]);
            })]);
        }
        sizes.ForEach(size => size.Bench.Seek(size.Bench.Shown!.Timeline.Steps / 2, Job.Unwatched));

        Report.Table("One district in the viewer, halfway through placement", "City", "Forward", "Back", "Uploaded going forward");
        foreach (var (bench, renderer, diameter) in sizes)
        {
            double[] medians = Timing.Medians(_ =>
            {
                var camera = Camera.Fitting(bench.Shown!.Map.Scene.Bounds, Viewport);
                double back = Timing.Milliseconds(() => bench.Seek(bench.Shown.Step - 1, Job.Unwatched));
                Frame(bench.Shown.Map.Scene, renderer, camera);
                long before = renderer.UploadedBytes;
                double forward = Timing.Milliseconds(() => bench.Seek(bench.Shown.Step + 1, Job.Unwatched));
                Frame(bench.Shown.Map.Scene, renderer, camera);
                return [forward, back, renderer.UploadedBytes - before];
            });
            Report.Row($"{diameter / 1000} km", Report.Time(medians[0]), Report.Time(medians[1]), $"{medians[2] / 1000:0} kB");
            renderer.Dispose();
        }
    }

    private static void Memory(Report report)
    {
        using var viewer = Process.Start("dotnet", [typeof(CommandLine).Assembly.Location, "view"]);
        if (viewer.WaitForExit(TimeToSettle))
            throw new InvalidOperationException("The viewer closed before it could be measured.");
        viewer.Refresh();
        double megabytes = viewer.PeakWorkingSet64 / 1e6;
        viewer.Kill();
        Report.Table("The viewer's memory", "City", "Peak memory", "Goal");
        Report.Row("6 km", $"{megabytes:0} MB", report.Goal(megabytes < MostMegabytes, "1 GB"));
    }
}

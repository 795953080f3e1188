using System.Text.RegularExpressions;
using Cityloom.Formats;
using Cityloom.Render;

namespace Cityloom.Cli;

/// <summary>Draws the steps of a city into a folder, each on one of its threads.</summary>
internal sealed partial class Frames
{
    private readonly string folder;
    private readonly int interval;
    private readonly MapStyle style;
    private readonly SceneBuilder scenes = new();
    private readonly Queue<Task> drawing = new();

    public Frames(string folder, int interval, MapStyle style, OutputFiles outputs)
    {
        (this.folder, this.interval, this.style) = (folder, interval, style);
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--frames: the folder '{folder}' cannot be made. Choose another.", error);
        }
        RefuseClashes(outputs);
        _ = FileFor(1);
    }

    public int Count { get; private set; }

    /// <param name="simulation">The city just after a step.</param>
    /// <param name="stepsInStage">How many steps its stage has taken.</param>
    /// <param name="stageIsDone">Whether that was the stage's last.</param>
    public void AfterStep(Systems.Simulation simulation, int stepsInStage, bool stageIsDone)
    {
        if (!stageIsDone && stepsInStage % interval != 0)
            return;
        simulation.Publish();
        var map = CityMap.Of(simulation.City, scenes, style.Theme);
        var file = FileFor(simulation.City.Steps);
        void Draw() => file.Write((_, stream) => MapFile.WritePng(map, stream, style.Height, threads: 1));
        if (simulation.City.Threads == 1)
            Draw();
        else
            drawing.Enqueue(Task.Run(Draw));

        // A thread is left for the next step. Each picture takes memory, so there are never more of them than cores.
        WaitUntil(Math.Min(simulation.City.Threads, Environment.ProcessorCount) - 1);
        Count++;
    }

    public void Finish() => WaitUntil(0);

    [GeneratedRegex(@"\Astep-[0-9]{5,}\.png\z")]
    private static partial Regex FrameName();

    private void RefuseClashes(OutputFiles outputs)
    {
        var names = new FolderNames(folder, FrameName().IsMatch);
        names.RefuseInputs("--frames");
        names.RefuseOutputs(outputs, "--frames");

        // An old frame may be a link to a file of another name.
        string[] inputs = [.. InputLog.Current?.Paths ?? []];
        foreach (string old in Directory.EnumerateFiles(folder).Where(path => FrameName().IsMatch(Path.GetFileName(path))))
        {
            if (Array.Find(inputs, input => FilePaths.AreSame(input, old)) is { } input)
                throw OutputFiles.AlsoAnInput(old, input);
            if (outputs.Paths.FirstOrDefault(output => FilePaths.AreSame(output, old)) is { } output)
                throw OutputFiles.SameFile(old, output);
        }
    }

    private void WaitUntil(int stillDrawing)
    {
        while (drawing.Count > stillDrawing)
            drawing.Dequeue().GetAwaiter().GetResult();
    }

    private OutputFiles FileFor(int step) =>
        new([Path.Join(folder, FormattableString.Invariant($"step-{step:00000}.png"))], inputs: []);
}

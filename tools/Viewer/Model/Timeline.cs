using Cityloom.Systems;

namespace Cityloom.Viewer;

/// <summary>One stage of a whole run.</summary>
/// <param name="Name">Its name.</param>
/// <param name="FirstStep">The steps taken once its first has run.</param>
/// <param name="LastStep">The steps taken once it is done.</param>
/// <param name="Systems">Its systems in order, with the time that each took.</param>
internal sealed record StageSpan(string Name, int FirstStep, int LastStep, IReadOnlyList<(string Name, TimeSpan Time)> Systems)
{
    /// <summary>A stage of many steps gets as much of the timeline as this many of one.</summary>
    private const double LoopWidth = 5;

    /// <summary>The growth system that it runs, if any.</summary>
    public GrowthKind? Growth { get; init; }

    public int Steps => LastStep - FirstStep + 1;

    public double Width => Steps > 1 ? LoopWidth : 1;
}

/// <summary>The steps of a whole run, by stage, and where each lies along a bar. A position is a number of steps taken, from 1.</summary>
internal sealed record Timeline(IReadOnlyList<StageSpan> Stages)
{
    public int Steps => Stages[^1].LastStep;

    /// <summary>Why the city can only be shown as it was saved, for the user; null if it can be stepped.</summary>
    public string? WhyFrozen { get; init; }

    /// <summary>What systems reported in the whole run.</summary>
    public IReadOnlyList<FigureSeries> Figures { get; init; } = [];

    public bool IsFrozen => WhyFrozen is not null;

    /// <summary>The one step of a saved city that cannot be run again.</summary>
    public static Timeline Frozen(int step, string why) => new([new StageSpan("saved", step, step, [])]) { WhyFrozen = why };

    public StageSpan StageAt(int step) => Stages.FirstOrDefault(stage => step <= stage.LastStep) ?? Stages[^1];

    public int EndOfNextStage(int step) => StageAt(step + 1).LastStep;

    public int EndOfPreviousStage(int step) => Math.Max(1, StageAt(step).FirstStep - 1);

    /// <summary>How far along the bar a step ends, from 0 to 1.</summary>
    public double FractionAt(int step) =>
        Stages.Sum(stage => stage.Width * Math.Clamp((double)(step - stage.FirstStep + 1) / stage.Steps, 0, 1)) / Stages.Sum(
            stage => stage.Width);

    public int StepAt(double fraction)
    {
        double left = fraction * Stages.Sum(stage => stage.Width);
        foreach (var stage in Stages)
        {
            if (left < stage.Width)
                return stage.FirstStep + Math.Max(0, (int)(left / stage.Width * stage.Steps));
            left -= stage.Width;
        }
        return Steps;
    }
}

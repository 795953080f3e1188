namespace Cityloom.Viewer;

/// <summary>How far a long piece of work has come.</summary>
internal sealed record Progress(string Stage, double Fraction);

/// <summary>What a piece of work needs in order to be watched and stopped.</summary>
internal sealed record Job(Action<Progress> Report, CancellationToken Cancellation)
{
    public static Job Unwatched { get; } = new(_ => { }, default);
}

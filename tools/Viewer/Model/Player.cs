namespace Cityloom.Viewer;

/// <summary>Plays a city's steps over time: districts at a chosen rate, and each other stage for long enough to see it.</summary>
internal sealed class Player
{
    private const double SecondsOnAStage = 0.9;

    private readonly Session session;
    private double waited;

    public Player(Session session)
    {
        this.session = session;
        session.Declined += Pause;
    }

    /// <summary>The rates to choose from, in districts a second.</summary>
    public static IReadOnlyList<int> Rates { get; } = [1, 2, 5, 10, 25, 50, 100, 250, 1000];

    public bool IsPlaying { get; private set; }

    public int RateIndex { get; set => field = Math.Clamp(value, 0, Rates.Count - 1); } = 5;

    /// <summary>A finished city is played from the start.</summary>
    public void Toggle()
    {
        (IsPlaying, waited) = (!IsPlaying && session.Shown is not null, 0);
        if (IsPlaying && session.Shown!.IsFinished)
            _ = session.Seek(1);
    }

    public void Pause() => IsPlaying = false;

    public Task Advance(double seconds)
    {
        if (!IsPlaying || session.IsAsking || session.Shown is not { } shown)
            return Task.CompletedTask;
        waited += seconds;
        if (session.IsBusy)
            return Task.CompletedTask;

        IsPlaying = !shown.IsFinished;
        bool withinLoop = shown.Step < shown.Stage.LastStep;
        int due = withinLoop ? (int)(waited * Rates[RateIndex]) : waited >= SecondsOnAStage ? 1 : 0;
        if (due == 0)
            return Task.CompletedTask;
        waited = withinLoop && shown.Step + due < shown.Stage.LastStep ? waited - (double)due / Rates[RateIndex] : 0;
        return session.Seek(withinLoop ? Math.Min(shown.Step + due, shown.Stage.LastStep) : shown.Step + 1);
    }
}

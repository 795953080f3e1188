using static System.FormattableString;

namespace Cityloom.Cli;

/// <summary>The line that says how far a batch has come.</summary>
internal static class ProgressBar
{
    private const int Width = 24;

    /// <param name="before">The cities that earlier runs made.</param>
    /// <param name="done">Those that this run has made or failed to.</param>
    /// <param name="total">All that are wanted.</param>
    /// <param name="elapsed">This run's time so far.</param>
    public static string Text(long before, long done, long total, TimeSpan elapsed)
    {
        int filled = (int)(Width * (before + done) / Math.Max(total, 1));
        string bar = Invariant($"[{new string('#', filled)}{new string('-', Width - filled)}] {before + done:N0}/{total:N0}");
        double rate = done / elapsed.TotalSeconds;
        return done == 0 ? bar : $"{bar}  {Rate(rate)}  {Duration((total - before - done) / rate)} left";
    }

    public static string Rate(double perSecond) =>
        perSecond >= 1 ? Invariant($"{perSecond:0.0} a second") : Invariant($"{60 * perSecond:0.0} a minute");

    public static string Duration(double seconds) => (long)Math.Ceiling(seconds) switch
    {
        < 60 and var whole => Invariant($"{whole} s"),
        < 3600 and var whole => Invariant($"{whole / 60} min {whole % 60} s"),
        < 86_400 and var whole => Invariant($"{whole / 3600} h {whole / 60 % 60} min"),
        var whole => Invariant($"{whole / 86_400} d {whole / 3600 % 24} h"),
    };
}

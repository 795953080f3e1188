namespace Cityloom.Cli;

/// <summary>Where a command's words go.</summary>
/// <param name="Out">Results.</param>
/// <param name="Error">Errors and progress.</param>
/// <param name="ShowsProgress">Whether someone is watching the error stream.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool ShowsProgress)
{
    private int shownLength;

    /// <summary>Replaces the line of progress; an empty text clears it.</summary>
    public void Progress(string text)
    {
        if (!ShowsProgress || text.Length + shownLength == 0)
            return;
        Error.Write($"\r{text.PadRight(shownLength)}\r");
        shownLength = text.Length;
    }

    public void Fail(string message)
    {
        Progress("");
        Error.WriteLine($"cityloom: {message}");
    }
}

namespace Cityloom.Cli;

/// <summary>Where a command's words go.</summary>
/// <param name="Out">Results.</param>
/// <param name="Error">Errors and progress.</param>
/// <param name="ShowsProgress">Whether someone is watching the error stream.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool ShowsProgress)
{
    private readonly HashSet<string> noted = [];
    private int shownLength;

    /// <summary>Replaces the line of progress; an empty text clears it.</summary>
    public void Progress(string text)
    {
        if (!ShowsProgress || text.Length + shownLength == 0)
            return;
        Error.Write($"\r{text.PadRight(shownLength)}\r");
        shownLength = text.Length;
    }

    /// <summary>Opens a city's terrain file, and says what had to be assumed of it.</summary>
    public HeightMap? OpenTerrain(CitySettings settings) => Noted(Formats.TerrainFile.Open(settings));

    /// <summary>The same for its density file.</summary>
    public HeightMap? OpenDensity(CitySettings settings) => Noted(Formats.DensityFile.Open(settings));

    /// <summary>Shows the notes that have not been shown yet.</summary>
    public void Note(IEnumerable<string> notes)
    {
        lock (noted)
        {
            foreach (string note in notes.Where(noted.Add))
                Fail($"note: {note}");
        }
    }

    public void Fail(string message)
    {
        Progress("");
        Error.WriteLine($"cityloom: {message}");
    }

    private HeightMap? Noted(HeightMap? map)
    {
        Note(map?.Assumptions ?? []);
        return map;
    }
}

using System.Diagnostics;
using Cityloom.Systems;

namespace Cityloom.Cli;

/// <summary>Puts one city's files into a batch's folder and its record into the journal. Any thread may call it.</summary>
/// <remarks>
/// The order is drafts, record, final names. So a file with a final name is whole and has a record, wherever a run is killed.
/// </remarks>
internal sealed class CityWriter(BatchPlan plan, BatchFolder folder, Journal journal)
{
    /// <exception cref="IOException">The disk is full or gone, which would stop every other city too.</exception>
    public CityRecord Write(CityKey key, CityResult result)
    {
        long start = Stopwatch.GetTimestamp();
        string Draft(string extension) => Path.Join(journal.Drafts, $"{plan.NameOf(key)}.{extension}");
        var record = new CityRecord(key.Seed, key.Variant, CityLayout.EngineVersion, 0, null, null, null, [], []);
        try
        {
            record = result.City is { } city ? Describe(record, city, Draft) : record with { Error = Cause(result.Error!) };
        }
        catch (Exception error) when (error is not (IOException or UnauthorizedAccessException))
        {
            Array.ForEach(plan.Files, file => File.Delete(Draft(file.Extension)));
            record = record with { Error = Cause(error) };
        }

        record = record with { Milliseconds = Math.Round((result.Time + Stopwatch.GetElapsedTime(start)).TotalMilliseconds, 1) };
        journal.Add(record);
        foreach (string extension in record.Files.Keys)
            File.Move(Draft(extension), folder[$"{plan.NameOf(key)}.{extension}"], overwrite: true);
        return record;
    }

    private static FileRecord WriteDraft(string path, CityLayout city, Action<CityLayout, Stream> write)
    {
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        using var hashing = new HashingStream(file);
        using var buffered = new BufferedStream(hashing, 1 << 15);
        write(city, buffered);
        buffered.Flush();
        return new FileRecord(file.Length, Convert.ToHexStringLower(hashing.Hash.GetHashAndReset()));
    }

    /// <summary>The manifest holds this, so it has a plug-in's name in place of its path.</summary>
    private string Cause(Exception error)
    {
        string cause = error is InputException ? error.Message : $"{error.GetType().Name}: {error.Message}";
        return plan.Settings.Plugins.Aggregate(cause, (text, file) => text.Replace(file, PluginNames.Of(file), StringComparison.Ordinal));
    }

    private CityRecord Describe(CityRecord record, CityLayout city, Func<string, string> draft)
    {
        var statistics = new CityStatistics(city);
        var figures = CityRecord.FigureColumns.ToDictionary(column => column.Name, column => Math.Round(column.Of(statistics)));
        foreach (var figure in YearlyFigure.LatestIn(city))
            figures.TryAdd(figure.Name, figure.Value);
        return record with
        {
            Name = city.Name,
            Core = city.Settings.Core,
            Notes = city.Notes.Count > 0 ? [.. city.Notes] : null,
            Figures = figures,
            Files = plan.Files.ToDictionary(file => file.Extension, file => WriteDraft(draft(file.Extension), city, file.Write)),
        };
    }
}

using Microsoft.Win32.SafeHandles;

namespace Cityloom.Cli;

/// <summary>What all the journals of a folder say. It keeps only where each record is, so that a million cities fit in memory.</summary>
internal sealed class Ledger
{
    private const int MostOpenFiles = 200;

    private readonly string[] journals;
    private readonly Dictionary<CityKey, Place> places = [];
    private readonly SortedSet<string> versions = new(StringComparer.Ordinal);
    private readonly SortedSet<string> figures = new(StringComparer.Ordinal);

    /// <param name="folder">The folder.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="only">The cities that matter, if not all do; a shard need not look at every other shard's files.</param>
    public Ledger(BatchFolder folder, BatchPlan plan, HashSet<CityKey>? only = null)
    {
        journals = [.. Directory.GetFiles(folder.Work, "*" + Journal.Extension).Order(StringComparer.Ordinal)];
        foreach (var (journal, path) in journals.Index())
        {
            foreach (var (record, offset, length) in Read(path))
            {
                if (record is { Error: null, Version: not null })
                    versions.Add(record.Version);
                figures.UnionWith(record.Figures.Keys);

                // A city counts as made only while each of its files is there at its full length.
                bool IsWhole(string extension) => new FileInfo(folder[$"{plan.NameOf(record.Key)}.{extension}"]) is { Exists: true } file
                    && file.Length == record.Files.GetValueOrDefault(extension).Bytes;
                if ((uint)record.Variant >= plan.Variants.Length || only?.Contains(record.Key) == false)
                    continue;
                if (record.Error is null ? Array.TrueForAll(plan.Files, file => IsWhole(file.Extension)) : !IsMade(record.Key))
                {
                    places[record.Key] =
                        new Place(offset, journal, length, IsMade: record.Error is null, HasNotes: record.Notes is not null);
                }
            }
        }
    }

    public int CitiesWithNotes => places.Values.Count(place => place.HasNotes);

    /// <summary>The versions of Cityloom that have made cities in the folder, for any shard.</summary>
    public IReadOnlyCollection<string> Versions => versions;

    /// <summary>The names of all the figures that any record has.</summary>
    public IReadOnlyCollection<string> Figures => figures;

    public bool IsMade(CityKey city) => places.GetValueOrDefault(city).IsMade;

    /// <summary>The record of each city that was made or has failed, by seed and variant.</summary>
    public IEnumerable<CityRecord> Records()
    {
        var open = new Dictionary<int, SafeFileHandle>();
        void CloseAll()
        {
            foreach (var file in open.Values)
                file.Dispose();
            open.Clear();
        }

        try
        {
            foreach (var (offset, journal, length, _, _) in places.Keys.Order().Select(city => places[city]))
            {
                if (open.Count > MostOpenFiles)
                    CloseAll();
                if (!open.TryGetValue(journal, out var file))
                    open[journal] = file = File.OpenHandle(journals[journal], share: FileShare.ReadWrite);
                var line = new byte[length];
                RandomAccess.Read(file, line, offset);
                yield return CityRecord.Parse(line)!;
            }
        }
        finally
        {
            CloseAll();
        }
    }

    private static IEnumerable<(CityRecord Record, long Offset, int Length)> Read(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
        using var line = new MemoryStream();
        for (int next; (next = file.ReadByte()) >= 0;)
        {
            line.WriteByte((byte)next);
            if (next != '\n')
                continue;
            if (CityRecord.Parse(line.GetBuffer().AsSpan(0, (int)line.Length)) is { } record)
                yield return (record, file.Position - line.Length, (int)line.Length);
            line.SetLength(0);
        }
    }

    private readonly record struct Place(long Offset, int Journal, int Length, bool IsMade, bool HasNotes);
}

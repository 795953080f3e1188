using System.Diagnostics;
using Cityloom.Formats;
using Cityloom.Render;
using Cityloom.Systems;
using static System.FormattableString;

namespace Cityloom.Cli;

/// <summary>One run of a batch on this machine: it makes the cities that the folder still lacks.</summary>
internal sealed class BatchRun(BatchPlan plan, BatchFolder folder, CityBatch batch, Terminal terminal)
{
    private const int FailuresShown = 5;

    private static readonly TimeSpan BetweenReports = TimeSpan.FromMilliseconds(200);

    private readonly Stopwatch clock = new();
    private long made;
    private long failed;

    /// <returns>Whether every city was made.</returns>
    public bool Fill(SeedList seeds, Shard? shard, CancellationToken cancellation)
    {
        var wanted = shard?.Of(plan.Cities(seeds), plan.Variants.Length) ?? plan.Cities(seeds);
        var ledger = new Ledger(folder, plan, only: shard is null ? null : [.. wanted]);
        long total = wanted.LongCount(), before = wanted.LongCount(ledger.IsMade);
        if (before < total || ledger.Versions.Count > 1)
            NoteOtherVersions(ledger);
        try
        {
            if (shard is null)
                ClearDeadRuns();
            using var journal = new Journal(folder);
            if (plan.HasMasks)
                plan.MaskUses = MaskKey.Claim(folder, plan, batch);
            Make(wanted.Where(city => !ledger.IsMade(city)), new CityWriter(plan, folder, journal), before, total, cancellation);
            if (shard is null)
                WriteManifest(journal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"{folder.Path}: could not be written: {OutputFiles.Cause(error)}. The finished cities are kept. "
                + "Put that right, and run the same command again.",
                error);
        }

        Report(before, total);
        return before + made == total;
    }

    /// <summary>Says so if the folder has cities of another version, since they are not what this one makes of their seeds.</summary>
    public void NoteOtherVersions(Ledger ledger)
    {
        string others = string.Join(" and ", ledger.Versions.Where(version => version != CityLayout.EngineVersion).Select(Names.Shortened));
        if (others == "")
            return;
        terminal.Note([
            $"{folder.Path}: Cityloom {others} made some of this batch, and those cities are kept. The rest come from another version, "
            + $"{CityLayout.EngineVersion}, which may make another city of a seed. "
            + $"See the column 'version' in {BatchFolder.ManifestName}."]);
    }

    /// <summary>
    /// The first cities are made again for this, which is quicker than keeping every run's pictures. Those of another version cannot be.
    /// </summary>
    public void WriteContactSheet(SeedList seeds, Stream stream)
    {
        CityKey[] first = [.. plan.Cities(seeds).Take(ContactSheet.MostCities)];
        var kept = new Ledger(folder, plan, only: [.. first]).Records()
            .Where(record => record.Error is null && record.Version != CityLayout.EngineVersion).ToDictionary(record => record.Key);
        using var remade = batch.Run(first.Where(key => !kept.ContainsKey(key)).Select(plan.SettingsOf)).GetEnumerator();
        (Scene?, string, string) Tile(CityKey key)
        {
            if (kept.TryGetValue(key, out var record))
                return KeptTile(record);
            remade.MoveNext();
            var city = remade.Current.City;
            return (city is null ? null : CityMap.Of(city).Scene, city?.Name ?? "Failed", plan.NameOf(key));
        }
        ContactSheet.Write(first.Select(Tile), first.Length, stream);
    }

    /// <summary>A city of another version, drawn from its .city file if the batch has those.</summary>
    private (Scene?, string, string) KeptTile(CityRecord record)
    {
        string name = plan.NameOf(record.Key);
        if (!plan.Formats.Contains("city"))
            return (null, $"{record.Name}: made by {record.Version}, not drawn", name);
        var city = CityFile.Load(folder[$"{name}.city"], batch.Extensions?.Components);
        return (CityMap.Of(city).Scene, city.Name, name);
    }

    private void ClearDeadRuns()
    {
        if (Journal.ClearDeadRuns(folder) > 0)
        {
            terminal.Note([
                $"{folder.Work} has drafts of runs that cannot be seen from here, and may still be going. "
                + "Once all runs have ended, you can delete its .drafts folders and .lock files."]);
        }
    }

    private void Make(IEnumerable<CityKey> missing, CityWriter writer, long before, long total, CancellationToken cancellation)
    {
        // Counted as they are written, since after an interruption some are finished that the loop never sees.
        CityRecord Finish(CityKey key, CityResult result)
        {
            var record = writer.Write(key, result);
            Interlocked.Increment(ref record.Error is null ? ref made : ref failed);
            return record;
        }

        var (reported, shown) = (TimeSpan.Zero, 0);
        clock.Start();
        terminal.Progress(ProgressBar.Text(before, 0, total, clock.Elapsed));
        try
        {
            foreach (var record in batch.Select(missing, plan.SettingsOf, Finish, cancellation))
            {
                if (record.Error is not null && shown++ < FailuresShown)
                    terminal.Fail($"{plan.NameOf(record.Key)}: {record.Error}");
                if (clock.Elapsed - reported > BetweenReports)
                    terminal.Progress(ProgressBar.Text(before, made + failed, total, reported = clock.Elapsed));
            }
        }
        catch (OperationCanceledException)
        {
            terminal.Fail("Interrupted. Run the same command again to go on.");
        }
        clock.Stop();
    }

    private void WriteManifest(Journal journal)
    {
        terminal.Progress($"Writing {BatchFolder.ManifestName}");
        string draft = Path.Join(journal.Drafts, BatchFolder.ManifestName);
        var ledger = new Ledger(folder, plan);
        using (var file = File.Create(draft))
            Manifest.Write(plan, ledger, file);
        File.Move(draft, folder[BatchFolder.ManifestName], overwrite: true);
        if (ledger.CitiesWithNotes is > 0 and var count)
        {
            string cities = count == 1 ? "1 city has" : Invariant($"{count:N0} cities have");
            string manifest = folder[BatchFolder.ManifestName];
            terminal.Note([$"{cities} notes on what was assumed or fell short. See the column 'notes' in {manifest}."]);
        }
    }

    private void Report(long before, long total)
    {
        double seconds = clock.Elapsed.TotalSeconds;
        string[] parts =
        [
            Invariant($"{made:N0} made") + (made > 0 ? $" in {ProgressBar.Duration(seconds)} ({ProgressBar.Rate(made / seconds)})" : ""),
            before > 0 ? Invariant($"{before:N0} there already") : "",
            failed > 0 ? Invariant($"{failed:N0} failed") : "",
            total > before + made + failed ? Invariant($"{total - before - made - failed:N0} still to make") : "",
        ];
        terminal.Progress("");
        terminal.Out.WriteLine($"{folder.Path}: {string.Join(", ", parts.Where(part => part != ""))}.");
    }
}

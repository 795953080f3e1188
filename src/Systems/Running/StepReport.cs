using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>What one step did to the things of one kind. A thing counts as the same while it keeps its place and its outline.</summary>
/// <param name="Added">The new ones. These handles hold until the next step.</param>
/// <param name="Changed">Those that stand as before with another use, rank, width, height or population.</param>
/// <param name="Removed">How many went.</param>
public sealed record StepChanges(IReadOnlyList<Entity> Added, IReadOnlyList<Entity> Changed, int Removed);

/// <summary>What one step did, as <see cref="Simulation.StepAndReport"/> tells it.</summary>
public sealed class StepReport
{
    internal StepReport(string stage, CityLayout city, Inventory before, TimeSpan elapsed)
    {
        var after = new Inventory(city.World);
        Number = city.Steps;
        Stage = stage;
        Year = city.Year;
        Elapsed = elapsed;
        Districts = after.Districts.Since(before.Districts);
        Roads = after.Roads.Since(before.Roads);
        Lots = after.Lots.Since(before.Lots);
        Buildings = after.Buildings.Since(before.Buildings);
        Figures = [.. city.Figures.Skip(before.Figures)];
    }

    /// <summary>Its number, from 1.</summary>
    public int Number { get; }

    /// <summary>The name of its stage.</summary>
    public string Stage { get; }

    /// <summary>The city's <see cref="CityLayout.Year"/> after it.</summary>
    public int Year { get; }

    /// <summary>How long it took, without the making of this report.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The districts that it placed, converted or took away.</summary>
    public StepChanges Districts { get; }

    /// <summary>The same for roads. One that is split counts as removed, and its parts as added.</summary>
    public StepChanges Roads { get; }

    /// <summary>The same for lots.</summary>
    public StepChanges Lots { get; }

    /// <summary>The same for buildings.</summary>
    public StepChanges Buildings { get; }

    /// <summary>The figures that its systems reported.</summary>
    public IReadOnlyList<YearlyFigure> Figures { get; }

    /// <summary>A line such as "Step 12, agents, year 11: roads 3 added; lots 20 added, 4 changed."</summary>
    public override string ToString()
    {
        static string? Counted(int count, string how) => count == 0 ? null : Invariant($"{count} {how}");
        static string? Told(string things, StepChanges changes)
        {
            string?[] counts =
                [Counted(changes.Added.Count, "added"), Counted(changes.Changed.Count, "changed"), Counted(changes.Removed, "removed")];
            return Array.TrueForAll(counts, count => count is null) ? null : $"{things} {string.Join(", ", counts.OfType<string>())}";
        }

        string?[] parts = [Told("districts", Districts), Told("roads", Roads), Told("lots", Lots), Told("buildings", Buildings)];
        string changes = string.Join("; ", parts.OfType<string>().DefaultIfEmpty("no district, road, lot or building changed"));
        return Invariant($"Step {Number}, {Stage}{(Year > 0 ? Invariant($", year {Year}") : "")}: {changes}.");
    }
}

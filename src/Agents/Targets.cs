using static System.FormattableString;

namespace Cityloom.Agents;

/// <summary>Tells when a town has grown enough, and when it never will.</summary>
/// <remarks>The land that counts is in the square of the city's diameter, buildable, not reserved, and not cut off by sea or mountain.</remarks>
internal sealed class Targets
{
    /// <summary>How far a use's share may be from its target.</summary>
    private const double Tolerance = 0.03;

    /// <summary>A town that has not grown for so many years never will.</summary>
    private const int LongestStall = 40;

    private const int FewestPatches = 40;

    private readonly Town town;
    private readonly CityLayout city;

    public Targets(Town town, CityLayout city)
    {
        (this.town, this.city) = (town, city);
        Recount();
    }

    public bool AreMet => Filled >= town.Settings.Fill && Gaps.All(gap => gap <= Tolerance);

    private double Filled => town.Counted.Developed / (double)Math.Max(1, town.Counted.Buildable);

    private IEnumerable<double> Gaps => town.Settings.Shares.Select((share, use) => Math.Abs(town.Totals.ShareOf((Use)use) - share));

    public static InputException NoGround(CityLayout city) => new(
        $"{city.Settings.Terrain}: the site is all water, steep or forbidden ground, or reserved, so the agents have no land to build on. "
        + "Move it with --center, or reserve less.");

    public void Recount() => town.Counted.Recount(town);

    public void CheckGround()
    {
        if (town.Counted.Buildable < FewestPatches)
            throw NoGround(city);
    }

    public void Review(bool isFounding)
    {
        ref var record = ref town.Record;
        bool hasGrown = town.Counted.Developed > record.MostDeveloped * 1.001;
        (record.MostDeveloped, record.Stalled) = hasGrown ? (town.Counted.Developed, 0) : (record.MostDeveloped, record.Stalled + 1);
        if (!isFounding || record.Stalled < LongestStall || AreMet)
            return;

        static string Percents(IEnumerable<double> shares) => string.Join(", ", shares.Select(share => Invariant($"{100 * share:0}%")));
        throw new InputException(Filled < town.Settings.Fill
            ? Invariant($"--agents.fill: {town.Settings.Fill} cannot be met. The town stopped growing with {Math.Floor(100 * Filled)}% of the ")
                + "buildable land developed, since roads and parcels fit nowhere else. Ask for less, or loosen the grid or the road density."
            : $"--agents.shares: homes, commerce and industry cannot have {Percents(town.Settings.Shares)} of their land here. They stopped at "
                + $"{Percents(Enumerable.Range(0, 3).Select(use => town.Totals.ShareOf((Use)use)))}. Ask for those, or for a larger --diameter.");
    }
}

/// <summary>The land that counts toward the town's target, and how much of it is developed.</summary>
internal sealed class CountedLand
{
    private bool[] counts = [];

    public int Buildable { get; private set; }

    public int Developed { get; private set; }

    public bool this[int patch] => counts[patch];

    public void Recount(Town town)
    {
        counts = town.Land.ReachableFrom(town.Record.Centre, town.Steering.Reserved);
        (Buildable, Developed) = (0, 0);
        for (int patch = 0; patch < counts.Length; patch++)
        {
            counts[patch] &= town.Land.IsInWorld(patch) && town.Land[patch] == Ground.Buildable;
            Buildable += counts[patch] ? 1 : 0;
            Developed += counts[patch] && !town.IsEmpty(patch) ? 1 : 0;
        }
    }

    public void Change(int patch, int developed) => Developed += counts.Length > 0 && counts[patch] ? developed : 0;
}

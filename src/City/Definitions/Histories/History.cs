namespace Cityloom.City;

/// <summary>A sequence of eras, which makes a class of cities (Beneš, section 4.2.9).</summary>
/// <param name="Name">Its name.</param>
/// <param name="Description">What its cities are like, in a sentence.</param>
/// <param name="Periods">One or more, in the order of their years.</param>
/// <param name="LastYear">The year in which growth stops.</param>
/// <param name="Winding">From 0 to 1: how far roads in the country stray to find better soil.</param>
internal sealed record History(string Name, string Description, Period[] Periods, int LastYear, double Winding)
{
    public const int LatestYear = 9999;

    /// <summary>The setting that names a history.</summary>
    public const string Option = "history.eras";

    public static IReadOnlyList<string> BuiltInNames { get; } = ["european", "american"];

    /// <summary>The place of the period that a year is in. The first and the last reach out to all other years.</summary>
    public int PeriodOf(int year)
    {
        int period = Periods.Length - 1;
        while (period > 0 && Periods[period].From > year)
            period--;
        return period;
    }

    public Era EraOf(int year) => Periods[PeriodOf(year)].Era;

    /// <summary>The share of the city's whole area that is built in one year.</summary>
    public double GrowthIn(int year)
    {
        int period = PeriodOf(year);
        int end = period + 1 < Periods.Length ? Periods[period + 1].From : LastYear + 1;
        return Periods[period].Area / (end - Periods[period].From);
    }
}

/// <param name="From">Its first year.</param>
/// <param name="Era">How the city grows in it.</param>
/// <param name="Area">The share of the city's whole area that is built in it.</param>
internal sealed record Period(int From, Era Era, double Area);

/// <summary>How streets, major roads and lots are made in one age.</summary>
internal sealed record Era
{
    public required string Name { get; init; }

    /// <summary>The patterns from which each new quarter draws one.</summary>
    public required Weighted<GrowthPattern> Patterns { get; init; }

    /// <summary>The kinds of road that answer congestion.</summary>
    public required Weighted<MajorRoadKind> MajorRoads { get; init; }

    public required RoadClass BypassClass { get; init; }

    /// <summary>The mean yearly rise of all the traffic between the neighbours. A metre of a road's width carries 100.</summary>
    public required double Traffic { get; init; }

    /// <summary>The least distance from a street's bridge to any other, in metres.</summary>
    public required double BridgeSpacing { get; init; }

    /// <summary>Which of each use's three ways of building it takes. In the core, uses have the core's shares.</summary>
    public required Belt Belt { get; init; }

    /// <summary>The model's fabric for each use, with the era's own kinds of lot.</summary>
    public required Fabric[] Fabrics { get; init; }

    /// <summary>For each use, how many times as large as the pattern's its blocks are across.</summary>
    public required double[] BlockScales { get; init; }
}

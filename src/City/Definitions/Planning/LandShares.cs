using static System.FormattableString;

namespace Cityloom.City;

/// <summary>The five land uses of a planned city.</summary>
internal enum PlannedUse
{
    Residential,
    Industrial,
    Office,
    Commercial,
    Green,
}

/// <summary>The percent of some land that each of a planned city's five uses takes.</summary>
public readonly record struct LandShares(double Residential, double Industrial, double Office, double Commercial, double Green)
{
    internal const int Count = 5;

    /// <summary>The percent by which typed shares may miss 100, so that three times 33.33 passes.</summary>
    private const double Rounding = 0.011;

    internal static PlannedUse[] Uses { get; } = Enum.GetValues<PlannedUse>();

    /// <summary>Each is the name of a use, and of its category.</summary>
    internal static string[] UseNames { get; } = Names.All<PlannedUse>();

    internal double Total => Residential + Industrial + Office + Commercial + Green;

    internal PlannedUse Dominant
    {
        get
        {
            var self = this;
            return Uses.MaxBy(use => self[use]);
        }
    }

    internal double this[PlannedUse use] => use switch
    {
        PlannedUse.Residential => Residential,
        PlannedUse.Industrial => Industrial,
        PlannedUse.Office => Office,
        PlannedUse.Commercial => Commercial,
        _ => Green,
    };

    /// <summary>The shares as they are typed, such as "residential=80,commercial=10,green=10".</summary>
    public override string ToString()
    {
        var self = this;
        return string.Join(',', Uses.Where(use => self[use] != 0).Select(use => Invariant($"{UseNames[(int)use]}={self[use]}")));
    }

    internal static LandShares Of(Func<PlannedUse, double> percent) =>
        new(percent(Uses[0]), percent(Uses[1]), percent(Uses[2]), percent(Uses[3]), percent(Uses[4]));

    /// <summary>A use that is left out has none.</summary>
    internal static LandShares Parse(TypedValue typed)
    {
        var given = typed.Amounts(UseNames);
        return Of(use => given[(int)use] ?? 0);
    }

    /// <summary>Tenths that add up to exactly 100, in the same proportions.</summary>
    internal LandShares Rounded()
    {
        var self = this;
        var tenths = Of(use => Math.Round(1000 * self[use] / self.Total));
        return Of(use => (tenths[use] + (use == self.Dominant ? 1000 - tenths.Total : 0)) / 10);
    }

    internal void Check(InputPlace where)
    {
        var self = this;
        int odd = Array.FindIndex(Uses, use => self[use] is not (>= 0 and <= 100));
        if (odd >= 0)
            throw where.Fault(Invariant($"{UseNames[odd]} is {self[Uses[odd]]}, which is outside 0 to 100 percent."));
        if (Math.Abs(Total - 100) > Rounding)
        {
            string remedy = Total > 0
                ? $"In the same proportions, {Rounded()} would."
                : "Give some, such as residential=80,commercial=10,green=10.";
            throw where.Fault(Invariant($"the shares add up to {Total:0.###}, and must to 100. {remedy}"));
        }
    }
}

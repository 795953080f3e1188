using static System.FormattableString;

namespace Cityloom.Agents;

/// <summary>How streets run where no grid is painted.</summary>
internal enum StreetStyle
{
    Grid,
    Mixed,
    Organic,
}

/// <summary>What users may set, and its values for one run.</summary>
internal sealed class AgentSettings(GrowthStep step)
{
    /// <summary>The most that the shares may add up to, in percent, with room for rounding.</summary>
    private const double MostPercent = 100.001;

    private static readonly GrowthSetting<double[]> SharesSetting = GrowthSetting.Amounts(
        "shares",
        "Percent of the town for each use. Roads and parks take the rest, so only the proportions are met.",
        [("residential", 40), ("commercial", 5), ("industrial", 10)],
        most: 100,
        shares => shares.Sum() switch
        {
            0 => "the shares are all zero, so nothing could be built. Raise one.",
            > MostPercent =>
                Invariant($"the shares come to {shares.Sum()}%, which cannot be met. Give all three, with 100 at most in all."),
            _ => null,
        });

    private static readonly GrowthSetting<double> FillSetting =
        GrowthSetting.Number("fill", "As a method, stop once this share of the buildable land is developed, 0.01 to 0.9.", 0.5, 0.01, 0.9);

    private static readonly GrowthSetting<double> SmoothnessSetting = GrowthSetting.Number(
        "smoothness", "How evenly density changes from parcel to parcel, 0 to 1; less lets a denser core form.", 0.8, 0, 1);

    private static readonly GrowthSetting<double> ClusteringSetting = GrowthSetting.Number(
        "clustering", "Scales the weight that each use gives to more of its own kind nearby, 0 to 4.", 1, 0, 4);

    private static readonly GrowthSetting<double> ParksSetting =
        GrowthSetting.Number("parks", "The most of the town that parks may take, in percent, 0 to 30.", 5, 0, 30);

    private static readonly GrowthSetting<double> ParkPerResidentSetting =
        GrowthSetting.Number("park-per-resident", "The most park for each resident, in square metres, 0 to 500.", 20, 0, 500);

    private static readonly GrowthSetting<double> ParkPopulationSetting =
        GrowthSetting.Number("park-population", "The residents that a town needs for its first park.", 1500, 0, 1e7);

    private static readonly GrowthSetting<string> StreetsSetting = GrowthSetting.Choice(
        "streets",
        "Where no grid is painted: model (a grid in North America, else mixed), grid, mixed or organic.",
        ["model", "grid", "mixed", "organic"]);

    private static readonly GrowthSetting<double> RoadDensitySetting = GrowthSetting.Number(
        "road-density", "The most road patches among the 81 around a new street, 12 to 50.", GridConstraints.UsualDensity, 12, 50);

    public static IReadOnlyList<GrowthSetting> All { get; } =
    [
        SharesSetting, FillSetting, SmoothnessSetting, ClusteringSetting, ParksSetting, ParkPerResidentSetting, ParkPopulationSetting,
        StreetsSetting, RoadDensitySetting, .. WeightSettings.All,
    ];

    /// <summary>For homes, commerce and industry, the share of their land together.</summary>
    public double[] Shares { get; } = Proportions(step.Get(SharesSetting));

    public double Fill { get; } = step.Get(FillSetting);

    /// <summary>How many times as dense as its neighbours a parcel may be at no loss; table III has 1.2.</summary>
    public double DensityStep { get; } = 2 - step.Get(SmoothnessSetting);

    public double Clustering { get; } = step.Get(ClusteringSetting);

    /// <summary>Table II, by <see cref="Use"/>.</summary>
    public (Trait Trait, double Weight)[][] Weights { get; } = WeightSettings.Read(step);

    public double ParkShare { get; } = step.Get(ParksSetting) / 100;

    public double ParkPerResident { get; } = step.Get(ParkPerResidentSetting);

    public double ParkPopulation { get; } = step.Get(ParkPopulationSetting);

    public StreetStyle Streets { get; } = step.Get(StreetsSetting) switch
    {
        "grid" => StreetStyle.Grid,
        "mixed" => StreetStyle.Mixed,
        "organic" => StreetStyle.Organic,
        _ => step.City.Model.HasStreetGrid ? StreetStyle.Grid : StreetStyle.Mixed,
    };

    public int RoadDensity { get; } = (int)step.Get(RoadDensitySetting);

    private static double[] Proportions(double[] amounts) => Array.ConvertAll(amounts, amount => amount / amounts.Sum());
}

namespace Cityloom.Agents;

/// <summary>Turns the parcels into the city's lots. The editor cuts them square to the street, so no patch's edge shows.</summary>
internal sealed class LotPublisher(Town town, CityEditor editor)
{
    /// <summary>The method knows only categories, and each is built as the model builds its category.</summary>
    public const string Uses = """
        {
          "uses": {
            "residential": { "label": "Homes", "category": "residential", "colour": "#fcd99d" },
            "commercial": { "label": "Commerce", "category": "commercial", "colour": "#cd6a63" },
            "industrial": { "label": "Industry", "category": "industrial", "colour": "#a3a7e2" },
            "green": { "label": "Parks", "category": "green", "colour": "#80ad85" }
          }
        }
        """;

    // How many times as dense as a new one the homes around must be, for the inner city's way of building and for the core's.
    private const double InnerDensity = 1.6;
    private const double CoreDensity = 2.8;

    private static readonly string[] Names = ["residential", "commercial", "industrial", "green"];

    public void Publish()
    {
        var plans = new LotPlan?[town.Record.Parcels + 1];
        foreach (var parcel in town.Parcels.Where(parcel => parcel.Lot is null))
            plans[parcel.Id] = PlanFor(parcel);

        ReviseInherited();
        editor.AddGround(Footprint(plans));
        editor.PlanLots(place => plans[town[town.Land.PatchAt(place)].Parcel]);
    }

    private LotPlan PlanFor(in Parcel parcel)
    {
        ref readonly var around = ref town.Around(parcel.Patches[0]);
        double people = (around.Residents + around.Traders / 2.0 + around.Workers) / CircleSums.Parts;
        double nearby = people / Math.Max(1, around.Parcels - around.Parks);
        double density = parcel.Use == Use.Residential ? (parcel.Density + 2 * nearby) / 3 : nearby;
        var (belt, low, high) = density < InnerDensity ? (Belt.Outskirts, 1, InnerDensity)
            : density < CoreDensity ? (Belt.Inner, InnerDensity, CoreDensity)
            : (Belt.Core, CoreDensity, 2 * CoreDensity);
        return new LotPlan(editor.City.Model[Names[(int)parcel.Use]])
        {
            Belt = parcel.Use == Use.Park ? Belt.Outskirts : belt,
            Tallness = parcel.Use == Use.Residential ? (density - low) / (high - low) : null,
            Density = parcel.Density * 1e4 / (Land.PatchMetres * Land.PatchMetres),
            Value = parcel.Value,
            Year = parcel.Year,
        };
    }

    /// <summary>An inherited lot goes if it was cleared, is rebuilt if it was converted, and else only takes its new residents.</summary>
    private void ReviseInherited()
    {
        var (world, model) = (town.World, editor.City.Model);
        var parcels = town.Parcels.Where(parcel => parcel.Lot is not null).ToDictionary(parcel => parcel.Lot!.Value);
        foreach (var entity in world.GetEntities(new QueryDescription().WithAll<Lot, Outline>()))
        {
            var lot = world.Get<Lot>(entity);
            if (!parcels.TryGetValue(lot.Id, out var parcel))
            {
                if (town[town.Land.PatchAt(world.Get<Outline>(entity).Centre)].IsCleared)
                    editor.RemoveLot(entity);
            }
            else if (parcel.Use != ExistingCity.UseOf(model[lot.Use]))
            {
                editor.ConvertLot(entity, PlanFor(parcel));
            }
            else
            {
                world.Get<Lot>(entity).Population = parcel.Use == Use.Residential ? parcel.Population : lot.Population;
                if (!world.Has<Appraisal>(entity))
                    world.Add(entity, default(Appraisal));
                world.Set(entity, new Appraisal(parcel.Value, parcel.Population));
            }
        }
    }

    /// <summary>The ground within about three patches of a new parcel, with a smooth edge that keeps off reserved land.</summary>
    private Shape Footprint(LotPlan?[] plans)
    {
        var cover = new float[town.Land.Grid.Count];
        float[] weights = Array.ConvertAll(Land.CircleCells, cell => Land.Radius + 0.5f - MathF.Sqrt(cell.X * cell.X + cell.Y * cell.Y));
        for (int patch = 0; patch < cover.Length; patch++)
        {
            int sign = plans[town[patch].Parcel] is not null ? 1 : town.Steering.Reserved[patch] && town.IsEmpty(patch) ? -1 : 0;
            for (int i = 0; sign != 0 && i < weights.Length; i++)
                cover[patch + town.Land.Circle[i]] += sign * weights[i];
        }
        return Shape.Above(town.Land.Grid, cover, level: 6);
    }
}

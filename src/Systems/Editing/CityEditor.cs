using System.Runtime.CompilerServices;

namespace Cityloom.Systems;

/// <summary>
/// Finds things in a city and changes it, so that it stays sound: one planar road network, with lots along it and off it.
/// </summary>
/// <remarks>
/// New roads, and the blocks, lots and buildings that follow from any edit, reach the world at <see cref="Commit"/>. Whatever an edit does
/// not touch keeps its entity, its id and your components. An editor keeps its indices from commit to commit, so commit before a
/// step, and make a new editor if anything else changes the city. A figure that is out of range or NaN, or an entity that is gone or of
/// the wrong kind, throws an <see cref="ArgumentException"/> before anything changes.
/// </remarks>
public sealed partial class CityEditor
{
    private readonly bool isGrowing;
    private EditingTools tools;
    private bool hasUncommitted;

    /// <summary>Starts to edit a city that has its terrain. A growth system is given an editor, and need not make one.</summary>
    public CityEditor(CityLayout city) : this(city, isGrowing: false)
    {
    }

    internal CityEditor(CityLayout city, bool isGrowing)
    {
        ArgumentNullException.ThrowIfNull(city);
        City = city;
        this.isGrowing = isGrowing;
        tools = new EditingTools(city);
    }

    /// <summary>The city.</summary>
    public CityLayout City { get; }

    /// <summary>Whether a lot that is removed, or loses its street, leaves <see cref="ClearedLand"/>.</summary>
    internal bool MarksClearedLand { get; set; } = true;

    /// <summary>
    /// After a step the indices are out of date, and are made anew. A growth that is under way must first write its work, or a search
    /// would miss that and a change would lose it.
    /// </summary>
    private EditingTools Tools
    {
        get
        {
            bool hasPublished = !isGrowing && City.PublishGrowth?.Invoke() == true;
            if (hasPublished || (tools.Steps != City.Steps && !hasUncommitted))
                tools = new EditingTools(City);
            return tools;
        }
    }

    /// <summary>Writes the new roads to the world, and brings blocks, lots and buildings up to date.</summary>
    public void Commit()
    {
        CommitStreets();
        if (!isGrowing)
            City.SettleGrowth();
        Tools.Lots.RaiseBuildings();
        Tools.Ground.NameNewDistricts();
        hasUncommitted = false;
    }

    private void CommitStreets()
    {
        var roads = Changing().CommitRoads();
        Tools.Lots.Follow(roads, Tools.Ground.TakeChanges(), MarksClearedLand);
    }

    /// <summary>The tools for a change.</summary>
    private EditingTools Changing()
    {
        var current = Tools;
        City.WasEditedBetweenStages |= City.AwaitsStages && !isGrowing;
        hasUncommitted = true;
        return current;
    }

    private void CheckUse(LandUse use)
    {
        ArgumentNullException.ThrowIfNull(use);
        if (use.Id.Index >= City.Model.Uses.Count || City.Model[use.Id].Name != use.Name)
            throw new ArgumentException($"{use} is a use of another model. Take it from City.Model.", nameof(use));
    }

    private void CheckPlan(LotPlan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        CheckUse(plan.Use);
    }

    /// <summary>Refuses an entity that is not a living one of some kind, once any growth has written its work.</summary>
    private void Check<TKind>(Entity entity, [CallerArgumentExpression(nameof(entity))] string name = "")
    {
        _ = Tools;
        string kind = typeof(TKind).Name;
        if (!City.World.IsAlive(entity))
            throw new ArgumentException($"The {kind} that was given is gone. Ask World.IsAlive, or keep its id and find it again.", name);
        if (!City.World.Has<TKind>(entity))
            throw new ArgumentException($"The entity that was given is no {kind}.", name);
    }
}

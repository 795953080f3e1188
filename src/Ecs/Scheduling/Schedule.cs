namespace Cityloom.Ecs;

/// <summary>Stages in order, with a cursor: a step runs one stage once, or one round of a stage that repeats.</summary>
public sealed class Schedule<T>
{
    private readonly List<Group<T>> stages = [];
    private readonly List<Func<bool>?> conditions = [];
    private int cursor;

    /// <summary>The stages, in running order.</summary>
    public IReadOnlyList<Group<T>> Stages => stages;

    /// <summary>The place in <see cref="Stages"/> of the one that the next step runs; their count when none is left.</summary>
    public int Position
    {
        get
        {
            while (cursor < stages.Count && conditions[cursor]?.Invoke() == false)
                cursor++;
            return cursor;
        }
    }

    /// <summary>The stage with this name.</summary>
    public Group<T> this[string name] => stages.Find(stage => stage.Name == name)
        ?? throw new KeyNotFoundException($"No stage is named '{name}'. The stages are {string.Join(", ", stages.Select(s => s.Name))}.");

    /// <summary>Adds a stage that takes one step.</summary>
    public Schedule<T> Once(string name, params ReadOnlySpan<ISystem<T>> systems) => Append(new Group<T>(name, systems), null);

    /// <summary>Adds a stage that takes a step for as long as a condition holds.</summary>
    public Schedule<T> While(string name, Func<bool> condition, params ReadOnlySpan<ISystem<T>> systems) =>
        Append(new Group<T>(name, systems), condition);

    /// <summary>Runs one step and gives the stage that it ran, or null if none was left.</summary>
    public Group<T>? Step(in T state)
    {
        if (Position == stages.Count)
            return null;
        var stage = stages[cursor];
        stage.Update(state);
        if (conditions[cursor] is null)
            cursor++;
        return stage;
    }

    private Schedule<T> Append(Group<T> stage, Func<bool>? condition)
    {
        if (stages.Exists(other => other.Name == stage.Name))
            throw new ArgumentException($"There is already a stage named '{stage.Name}'.", nameof(stage));
        stages.Add(stage);
        conditions.Add(condition);
        return this;
    }
}

using System.Runtime.InteropServices;

namespace BlocksPlanner.Search.Places;

/// <summary>
/// Looks for a short way from one state to another. A step sets one block aside, and then puts all that it can where
/// they stay. Of the states after so many steps, only the most promising are kept.
/// </summary>
internal sealed class BeamSearch(SeededRandom random)
{
    /// <summary>From the state of that index in the layer before.</summary>
    private readonly record struct Step(int Parent, byte From, byte To);

    /// <summary>The quick estimate picks so many times the width for the slow one to judge.</summary>
    private const int Shortlist = 4;

    /// <summary>The low bits of a score break ties at random.</summary>
    private const int NoiseBits = 10;

    private readonly BeamHeuristics heuristics = new();
    private readonly List<(int Score, Step Step)> candidates = [];
    private readonly HashSet<ulong> seen = [];

    /// <summary>All that it has done, in the units of <see cref="LocalSearch"/>.</summary>
    public long Work => heuristics.Work;

    /// <summary>
    /// A plan of at most so many shifts, in the start's numbers; or null if it finds none. Needs three places.
    /// </summary>
    public List<Shift>? Run(BeamState start, int width, int most, CancellationToken cancellation)
    {
        List<Shift> shifts = [];
        int mostSteps = most - start.LooseCount;
        start.Settle(shifts);
        List<Step[]> layers = [];
        seen.Clear();
        for (BeamState[] beam = [start]; beam is not [] && layers.Count <= mostSteps;)
        {
            if (Array.FindIndex(beam, state => state.LooseCount == 0) is var done and >= 0)
                return Retrace(start, layers, done, shifts);
            candidates.Clear();
            for (int parent = 0; parent < beam.Length && !cancellation.Polled().IsCancellationRequested; parent++)
                Expand(beam[parent], parent, mostSteps - layers.Count - 1);
            KeepBest(Shortlist * width);
            foreach (ref var each in CollectionsMarshal.AsSpan(candidates))
                each.Score += heuristics.Rollout(After(beam[each.Step.Parent], each.Step)) << NoiseBits;
            KeepBest(width);
            layers.Add([.. candidates.Select(each => each.Step)]);
            beam = [.. layers[^1].Select(step => After(beam[step.Parent], step))];
        }
        return null;
    }

    private void Expand(in BeamState state, int parent, int stepsLeft)
    {
        for (byte from = 0; from < state.Places; from++)
        {
            for (byte to = 0; to < state.Places && state.Loose[from] > 0; to++)
            {
                if (to == from || state.Room[to] == 0)
                    continue;
                var step = new Step(parent, from, to);
                var next = After(state, step);
                if (!seen.Add(next.Hash))
                    continue;
                int left = heuristics.Deadlocks(next);
                if (left <= stepsLeft + 1)
                    candidates.Add(((left << NoiseBits) + random.Below(1 << NoiseBits), step));
            }
        }
    }

    private void KeepBest(int count)
    {
        if (candidates.Count <= count)
            return;
        candidates.Sort((one, other) => one.Score - other.Score);
        CollectionsMarshal.SetCount(candidates, count);
    }

    private static BeamState After(BeamState state, Step step, List<Shift>? shifts = null)
    {
        shifts?.Add(new Shift(state.Top[step.From], step.From, step.To));
        state.Shift(step.From, step.To);
        state.Settle(shifts);
        return state;
    }

    private static List<Shift> Retrace(BeamState state, List<Step[]> layers, int last, List<Shift> shifts)
    {
        var steps = new Step[layers.Count];
        for (int layer = layers.Count - 1; layer >= 0; last = steps[layer--].Parent)
            steps[layer] = layers[layer][last];
        foreach (var step in steps)
            state = After(state, step, shifts);
        return shifts;
    }
}

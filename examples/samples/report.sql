-- The year's best customers.
SELECT "Name", sum(total)::numeric AS größe
  FROM orders /* all of them */
 where note <> 'it''s a
gift' AND total >= 1.5e2;

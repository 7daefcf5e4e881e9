-- The settings of every psql connection under bench/. psql runs at the top of the checkout.
\set ON_ERROR_STOP on
SET client_min_messages = warning;
SET client_encoding = 'UTF8';
SET max_parallel_workers_per_gather = 0;
SET max_parallel_maintenance_workers = 0;
SET work_mem = '256MB';
SET maintenance_work_mem = '512MB';
SET random_page_cost = 1.1;

-- The referee is slow, and a sound build has few disputes. Those past this number count
-- against ptloc unheard, so that a broken build does not run for hours.
\set max_disputes 1000

-- Two of PostGIS's distances that differ by no more than this many degrees count as equal.
\set tolerance 1e-11
